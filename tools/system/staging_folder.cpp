#include "tools/system/staging_folder.hpp"

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>

#include <dirent.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tools/system/file_writer.hpp"

namespace starmerge {
namespace {

std::array<std::atomic<const char*>, 8> folders_in_use{};

int open_folder(int parent, const char* name) {
  return openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
}

// Follows no link, and uses system calls only, so that a signal handler may call it.
bool remove_tree(int parent, const char* name) {
  const int folder = open_folder(parent, name);
  if (folder < 0) return unlinkat(parent, name, 0) == 0 || errno == ENOENT;
  alignas(dirent64) std::array<char, 2048> entries{};
  for (ssize_t size = 0; (size = getdents64(folder, entries.data(), entries.size())) > 0;) {
    for (ssize_t at = 0; at < size;) {
      const auto* entry = reinterpret_cast<const dirent64*>(entries.data() + at);
      const std::string_view child = entry->d_name;
      if (child != "." && child != "..") remove_tree(folder, entry->d_name);
      at += entry->d_reclen;
    }
  }
  close(folder);
  return unlinkat(parent, name, AT_REMOVEDIR) == 0;
}

void remove_folders_and_die(int signal) {
  for (const auto& slot : folders_in_use) {
    const char* folder = slot.load();
    // Other threads may still be adding files.
    for (int tries = 0; folder != nullptr && tries < 10; ++tries) {
      if (remove_tree(AT_FDCWD, folder)) break;
    }
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void replace_in_use(const char* old_folder, const char* new_folder) {
  for (auto& slot : folders_in_use) {
    const char* expected = old_folder;
    if (slot.compare_exchange_strong(expected, new_folder)) return;
  }
}

void handle_fatal_signals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action{};
    if (sigaction(signal, nullptr, &action) != 0 || action.sa_handler != SIG_DFL) continue;
    action.sa_handler = &remove_folders_and_die;
    sigaction(signal, &action, nullptr);
  }
}

// A live process locks its folder before it puts anything in it.
void remove_abandoned(const std::filesystem::path& parent) {
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(parent, error)) {
    const std::string name = entry.path().filename().string();
    if (!name.starts_with(staging_prefix) || name.size() != staging_prefix.size() + 6) continue;
    if (std::filesystem::is_empty(entry.path(), error)) continue;
    const int folder = open_folder(AT_FDCWD, entry.path().c_str());
    if (folder < 0) continue;
    if (flock(folder, LOCK_EX | LOCK_NB) == 0) remove_tree(AT_FDCWD, entry.path().c_str());
    close(folder);
  }
}

}  // namespace

StagingFolder::StagingFolder(const std::filesystem::path& target) {
  const auto parent = target.parent_path();
  std::error_code error;
  for (auto above = parent; above.has_relative_path() && !exists(above, error);
       above = above.parent_path()) {
    new_parents_.push_back(above);
  }
  create_directories(parent, error);
  remove_abandoned(parent);
  std::string name = (parent / staging_prefix).string() + "XXXXXX";
  if (error || mkdtemp(name.data()) == nullptr) {
    const int cause = error ? error.value() : errno;
    remove_new_parents();
    throw unwritable(target, cause);
  }
  path_ = name;
  replace_in_use(nullptr, path_.c_str());
  handle_fatal_signals();
  lock_ = open_folder(AT_FDCWD, path_.c_str());
  flock(lock_, LOCK_EX);
  // No longer empty, so it counts as abandoned once the lock is gone.
  mkdirat(lock_, std::string(staging_prefix).c_str(), S_IRWXU);
}

StagingFolder::~StagingFolder() {
  remove_tree(AT_FDCWD, path_.c_str());
  replace_in_use(path_.c_str(), nullptr);
  close(lock_);
  remove_new_parents();
}

void StagingFolder::remove_new_parents() const {
  for (const auto& parent : new_parents_) rmdir(parent.c_str());
}

}  // namespace starmerge
