#pragma once

#include <filesystem>
#include <vector>

namespace starmerge {

/// A new hidden folder beside `target`. It is removed with all that it holds when this object goes,
/// and on SIGINT, SIGTERM and SIGHUP. One that a killed process left is removed by the next.
class StagingFolder {
 public:
  explicit StagingFolder(const std::filesystem::path& target);
  StagingFolder(const StagingFolder&) = delete;
  StagingFolder& operator=(const StagingFolder&) = delete;
  ~StagingFolder();

  const std::filesystem::path& path() const { return path_; }

 private:
  void remove_new_parents() const;

  std::filesystem::path path_;
  /// The folders above that had to be created, innermost first. They go too if they stay empty.
  std::vector<std::filesystem::path> new_parents_;
  int lock_ = -1;
};

}  // namespace starmerge
