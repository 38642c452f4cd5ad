#include "tools/support/system/staged_output.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdlib>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tools/support/system/parallel.hpp"

namespace starmerge {
namespace {

namespace fs = std::filesystem;

// Absolute, through links, and without a trailing slash.
fs::path resolved(const fs::path& path) {
  std::error_code error;
  fs::path result = fs::absolute(path, error);
  if (!error) result = fs::weakly_canonical(result, error);
  if (error) throw unwritable(path, error.value());
  return result.has_filename() ? result : result.parent_path();
}

bool lies_in(fs::path path, const fs::path& target) {
  std::error_code missing;
  for (; path.has_relative_path(); path = path.parent_path()) {
    if (fs::equivalent(path, target, missing)) return true;
  }
  return false;
}

bool is_mount_point(const fs::path& folder) {
  struct statx status{};
  return statx(AT_FDCWD, folder.c_str(), 0, 0, &status) == 0 &&
         (status.stx_attributes & STATX_ATTR_MOUNT_ROOT) != 0;
}

/// Its entries, without staging folders.
std::vector<fs::path> entries_of(const fs::path& folder) {
  std::vector<fs::path> all;
  std::error_code no_folder;
  for (const fs::path& entry : fs::directory_iterator(folder, no_folder)) {
    if (!entry.filename().string().starts_with(staging_prefix)) all.push_back(entry);
  }
  return all;
}

void make_ready(const fs::path& staged, const fs::path& earlier) {
  const auto entries = entries_of(staged);
  const auto earlier_entries = entries_of(earlier);
  parallel_for(entries.size(), [&](std::size_t i) {
    // A table that was closed to others stays so in another format.
    const fs::path name = entries[i].filename();
    const auto same = std::ranges::find(earlier_entries, name.stem(),
                                        [](const fs::path& one) { return one.stem(); });
    const bool is_renamed = same != earlier_entries.end() && !exists(earlier / name) &&
                            is_directory(*same) == is_directory(entries[i]);
    make_ready(entries[i], is_renamed ? *same : earlier / name);
  });
  flush_to_device(staged);
  copy_access(earlier, staged);
}

// Without its description, the folder is no warehouse while it holds files of both results.
int move_files_in(const fs::path& staged, const fs::path& target) {
  const auto held = hold_signals();
  std::error_code error;
  const auto description_first = [](std::vector<fs::path> entries) {
    std::ranges::partition(
        entries, [](const fs::path& entry) { return entry.filename() == "warehouse.json"; });
    return entries;
  };
  for (const fs::path& entry : description_first(entries_of(target))) {
    if (remove_all(entry, error); error) return error.value();
  }
  const auto entries = description_first(entries_of(staged));
  for (auto entry = entries.rbegin(); entry != entries.rend() && !error; ++entry)
    rename(*entry, target / entry->filename(), error);
  return error.value();
}

// Returns 0 or the error.
int move_in(const fs::path& staged, const fs::path& target, bool may_replace) {
  const auto held = hold_signals();
  // Unlike a full folder, a file would be replaced, though another merge has just written it.
  if (std::error_code missing;
      !may_replace && is_regular_file(staged, missing) && !is_empty(target, missing)) {
    if (renameat2(AT_FDCWD, staged.c_str(), AT_FDCWD, target.c_str(), RENAME_NOREPLACE) == 0)
      return 0;
    if (errno != EINVAL && errno != ENOSYS) return errno;
    if (link(staged.c_str(), target.c_str()) == 0) return 0;
    if (errno == EEXIST) return errno;
  }
  if (std::rename(staged.c_str(), target.c_str()) == 0) return 0;
  if (!may_replace || (errno != ENOTEMPTY && errno != EEXIST)) return errno;
  // A folder cannot be renamed over one that holds files.
  if (renameat2(AT_FDCWD, staged.c_str(), AT_FDCWD, target.c_str(), RENAME_EXCHANGE) == 0) return 0;
  if (errno != EINVAL && errno != ENOSYS) return errno;
  // This file system cannot swap. The earlier result waits where no clean-up would remove it.
  const fs::path aside = target.string() + ".earlier-" + std::to_string(getpid());
  if (std::rename(target.c_str(), aside.c_str()) != 0) return errno;
  const int error = std::rename(staged.c_str(), target.c_str()) == 0 ? 0 : errno;
  std::rename(aside.c_str(), (error == 0 ? staged : target).c_str());
  return error;
}

std::optional<std::string> why_not_replaceable(const fs::path& target, const OutputKind& kind) try {
  return kind.why_not_a_result(target);
} catch (const Refusal& refusal) {
  return refusal.place + ": " + refusal.problem;
} catch (const fs::filesystem_error& error) {
  return "it cannot be read (" + error.code().message() + ")";
}

int open_folder(const fs::path& folder) {
  return open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
}

// A live process locks its folder before it puts anything in it.
void remove_abandoned(const fs::path& parent) {
  std::error_code error;
  for (const fs::path& entry : fs::directory_iterator(parent, error)) {
    const std::string name = entry.filename();
    if (!name.starts_with(staging_prefix) || name.size() != staging_prefix.size() + 6) continue;
    const Descriptor folder(open_folder(entry));
    if (!is_empty(entry, error) && flock(*folder, LOCK_EX | LOCK_NB) == 0) remove_all(entry, error);
  }
}

}  // namespace

StagedOutput::StagedOutput(const fs::path& target, OutputKind kind, bool force,
                           const std::vector<fs::path>& inputs)
    : place_(target.string()), kind_(std::move(kind)), force_(force) {
  if (target.empty()) throw Refusal("output", "its path is empty", "Name a folder");
  target_ = resolved(target);
  protect(inputs);
  require_replaceable();
  const bool is_fixed =
      is_directory(target_) &&
      (is_mount_point(target_) || access(target_.parent_path().c_str(), W_OK | X_OK) != 0);
  home_ = is_fixed ? target_ : target_.parent_path();
  remove_abandoned(home_);
  staged_.emplace([this] { create_hidden_folder(); }, [this] { remove_new_folders(); });
  if (!kind_.is_folder) return;
  create_folder(path());
  // Before any file is made, so that each gets the group and the rights that it would get there.
  copy_access(target_, path());
}

void StagedOutput::protect(const std::vector<fs::path>& inputs) const {
  for (const auto& input : inputs) {
    std::error_code error;
    if (lies_in(fs::canonical(input, error), target_)) {
      throw Refusal(place_, "writing there would overwrite the input " + input.string(),
                    "Choose another place for the output");
    }
  }
}

void StagedOutput::require_replaceable() const {
  std::error_code error;
  for (const std::string& suffix : kind_.logs) {
    if (!fs::exists(target_.string() + suffix, error)) continue;
    throw Refusal(place_,
                  "a program has it open, or left " + place_ + suffix +
                      " behind, which would be applied to the new result",
                  "Close that program. If the log is stale, remove it");
  }
  const auto status = fs::symlink_status(target_, error);
  if (!fs::exists(status)) return;
  if (kind_.is_folder ? !fs::is_directory(status) : !fs::is_regular_file(status)) {
    throw Refusal(
        place_,
        kind_.is_folder ? "it exists, and is no folder" : "it exists, and is no regular file",
        "Choose another name");
  }
  if (fs::equivalent(target_, ".", error)) {
    throw Refusal(place_, "it is the current folder, which cannot be replaced in one step",
                  "Name a new folder, or run the command from outside this one");
  }
  if (kind_.is_folder) require_writable(target_, place_);
  if (kind_.is_folder ? access(target_.c_str(), R_OK) == 0 && entries_of(target_).empty()
                      : fs::is_empty(target_, error))
    return;
  if (const auto why = why_not_replaceable(target_, kind_)) {
    throw Refusal(place_, "it exists and is not just a starmerge result: " + *why,
                  "Choose another name, or move it away; --force replaces only a result");
  }
  if (!force_) {
    throw Refusal(place_, "it exists already", "Add --force to replace it, or choose another name");
  }
}

void StagedOutput::commit() {
  require_replaceable();
  make_ready(path(), target_);
  int error = home_ == target_ ? EXDEV : move_in(path(), target_, force_);
  // An overlay cannot rename a folder of its lower layer.
  if (error == EXDEV && kind_.is_folder) error = move_files_in(path(), target_);
  if (error != 0) throw unwritable(place_, error);
  flush_to_device(home_);
  staged_.reset();
}

void StagedOutput::create_hidden_folder() {
  const fs::path& parent = home_;
  std::error_code error;
  for (auto above = parent; above.has_relative_path() && !exists(above, error);
       above = above.parent_path()) {
    new_parents_.push_back(above);
  }
  create_directories(parent, error);
  std::string name = (parent / staging_prefix).string() + "XXXXXX";
  if (error || mkdtemp(name.data()) == nullptr) {
    const int cause = error ? error.value() : errno;
    remove_new_folders();
    throw unwritable(cause == EACCES ? parent : target_, cause);
  }
  hidden_ = name;
  lock_.reset(open_folder(hidden_));
  flock(*lock_, LOCK_EX);
  // No longer empty, so it counts as abandoned once the lock is gone.
  create_directory(hidden_ / staging_prefix, error);
}

void StagedOutput::remove_new_folders() const {
  std::error_code error;
  // After a signal, other threads may still be adding files.
  for (int tries = 0; tries < 10 && exists(hidden_, error); ++tries) remove_all(hidden_, error);
  for (const auto& parent : new_parents_) rmdir(parent.c_str());
}

}  // namespace starmerge
