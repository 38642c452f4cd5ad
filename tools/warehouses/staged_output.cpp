#include "tools/warehouses/staged_output.hpp"

#include <cerrno>
#include <cstdio>

#include <fcntl.h>
#include <unistd.h>

#include "tools/system/staging_folder.hpp"
#include "tools/warehouses/earlier_result.hpp"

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

// A folder cannot be renamed over one that holds files. Returns 0 or the error.
int swap_in(const fs::path& staged, const fs::path& target) {
  if (renameat2(AT_FDCWD, staged.c_str(), AT_FDCWD, target.c_str(), RENAME_EXCHANGE) == 0) return 0;
  if (errno != EINVAL && errno != ENOSYS) return errno;
  // This file system cannot swap. The earlier result waits where no clean-up would remove it.
  const fs::path aside = target.string() + ".earlier-" + std::to_string(getpid());
  if (std::rename(target.c_str(), aside.c_str()) != 0) return errno;
  const int error = std::rename(staged.c_str(), target.c_str()) == 0 ? 0 : errno;
  std::rename(aside.c_str(), (error == 0 ? staged : target).c_str());
  return error;
}

}  // namespace

StagedOutput::StagedOutput(const fs::path& target, Kind kind, bool force,
                           const std::vector<fs::path>& inputs)
    : place_(target.string()), kind_(kind), force_(force) {
  if (target.empty()) throw Refusal("output", "its path is empty", "Name a folder");
  target_ = resolved(target);
  protect(inputs);
  require_replaceable();
  folder_ = std::make_unique<StagingFolder>(target_);
  staged_ = folder_->path() / target_.filename();
  if (kind == Kind::folder) create_folder(staged_);
}

StagedOutput::~StagedOutput() = default;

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
  const auto status = fs::symlink_status(target_, error);
  if (!fs::exists(status)) return;
  if (kind_ == Kind::folder ? !fs::is_directory(status) : !fs::is_regular_file(status)) {
    throw Refusal(
        place_,
        kind_ == Kind::folder ? "it exists, and is no folder" : "it exists, and is no regular file",
        "Choose another name");
  }
  if (fs::equivalent(target_, ".", error)) {
    throw Refusal(place_, "it is the current folder, which cannot be replaced in one step",
                  "Name a new folder, or run the command from outside this one");
  }
  if (kind_ == Kind::folder && access(target_.c_str(), W_OK) != 0) throw unwritable(place_, errno);
  if (fs::is_empty(target_, error)) return;
  if (const auto why = why_not_a_result(target_)) {
    throw Refusal(place_, "it exists and is not just a starmerge result: " + *why,
                  "Choose another name, or move it away; --force replaces only a result");
  }
  if (!force_) {
    throw Refusal(place_, "it exists already", "Add --force to replace it, or choose another name");
  }
}

void StagedOutput::commit() {
  require_replaceable();
  std::error_code missing;
  if (const auto earlier = fs::status(target_, missing); fs::exists(earlier)) {
    fs::permissions(staged_, earlier.permissions(), missing);
  }
  int error = std::rename(staged_.c_str(), target_.c_str()) == 0 ? 0 : errno;
  if (force_ && (error == ENOTEMPTY || error == EEXIST)) error = swap_in(staged_, target_);
  if (error != 0) throw unwritable(place_, error);
  folder_.reset();
}

}  // namespace starmerge
