#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "tools/system/file_writer.hpp"

namespace starmerge {

class StagingFolder;

/// Output that appears whole or not at all. It is written in a hidden folder beside its target,
/// which goes when this object does, or when a signal ends the process.
class StagedOutput {
 public:
  enum class Kind { folder, file };

  /// Refuses at once a target that cannot be written, that is or holds one of `inputs`, or that
  /// exists. An empty folder may exist; with `force`, so may a result that holds only what
  /// starmerge wrote: a warehouse with its logs, a `left` and a `right` one, or a database.
  StagedOutput(const std::filesystem::path& target, Kind kind, bool force,
               const std::vector<std::filesystem::path>& inputs = {});
  ~StagedOutput();

  /// Refuses a target that is or holds one of these further inputs, such as `Source::files`.
  void protect(const std::vector<std::filesystem::path>& inputs) const;

  /// Where to write: an empty folder, or the name of a file that does not exist yet.
  const std::filesystem::path& path() const { return staged_; }

  /// Puts the output in its place, in one step.
  void commit();

 private:
  void require_replaceable() const;

  std::string place_;
  std::filesystem::path target_;
  Kind kind_;
  bool force_;
  std::unique_ptr<StagingFolder> folder_;
  std::filesystem::path staged_;
};

}  // namespace starmerge
