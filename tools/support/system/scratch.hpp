#pragma once

#include <filesystem>
#include <optional>

#include "tools/support/system/staged_output.hpp"

namespace starmerge {

/// A hidden folder for files that nobody needs afterwards. It is made when it is first used, and
/// goes as one that holds staged output does.
class Scratch {
 public:
  /// Without a `home`, it lies in the system's temporary folder.
  explicit Scratch(std::filesystem::path home = {}) : home_(std::move(home)) {}

  /// Gives it a home, unless it has one.
  void prefer(const std::filesystem::path& home) {
    if (home_.empty()) home_ = home;
  }

  std::filesystem::path folder();

  /// A path in it that nothing has yet.
  std::filesystem::path new_path();

  /// Removes what lies at those paths.
  void clear();

 private:
  std::filesystem::path home_;
  std::optional<StagedOutput> staged_;
  std::size_t paths_ = 0;
  std::size_t cleared_ = 0;
};

}  // namespace starmerge
