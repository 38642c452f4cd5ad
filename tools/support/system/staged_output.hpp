#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "tools/support/system/clean_up.hpp"
#include "tools/support/system/files.hpp"

namespace starmerge {

struct OutputKind {
  bool is_folder;
  /// Why what lies at the path is not purely an earlier result, or nothing if it is.
  std::optional<std::string> (*why_not_a_result)(const std::filesystem::path&);
  /// The suffixes of files beside it that its readers would apply to it.
  std::vector<std::string> logs{};
};

/// Output that appears whole or not at all. It is written in a hidden folder beside its target,
/// which goes when this object does, or when a signal ends the process. One that a killed process
/// left is removed by the next.
class StagedOutput {
 public:
  /// Refuses at once a target that cannot be written, that is or holds one of `inputs`, or that
  /// exists. An empty folder may exist; with `force`, so may an earlier result.
  StagedOutput(const std::filesystem::path& target, OutputKind kind, bool force,
               const std::vector<std::filesystem::path>& inputs = {});

  /// Refuses a target that is or holds one of these further inputs.
  void protect(const std::vector<std::filesystem::path>& inputs) const;

  /// Where to write: an empty folder, or the name of a file that does not exist yet.
  std::filesystem::path path() const { return hidden_ / target_.filename(); }

  /// The folder that holds the hidden one.
  const std::filesystem::path& home() const { return home_; }

  /// Flushes the output and puts it in its place, with the modes and groups of what it replaces.
  /// That is one step, unless the folder cannot be renamed: then its files move, the description
  /// last.
  void commit();

 private:
  void require_replaceable() const;
  void create_hidden_folder();
  void remove_new_folders() const;

  std::string place_;
  std::filesystem::path target_;
  OutputKind kind_;
  bool force_;
  /// Where the hidden folder lies: beside the target, or in one that cannot be replaced.
  std::filesystem::path home_;
  std::filesystem::path hidden_;
  /// The folders above that had to be created, innermost first. They go too if they stay empty.
  std::vector<std::filesystem::path> new_parents_;
  Descriptor lock_;
  std::optional<CleanUp> staged_;
};

}  // namespace starmerge
