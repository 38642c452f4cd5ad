#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "model/options.hpp"
#include "tools/commands/command.hpp"
#include "tools/matching/prepare.hpp"

namespace starmerge {

/// What `merge` and `check` share: two warehouses, and how to merge them.
struct PairArguments {
  std::string left;
  std::string right;
  std::string matching = "auto";
  Options options;
};

void add_pair_arguments(CLI::App& command, PairArguments& arguments);

/// Both warehouses, read and matched.
struct LoadedPair {
  Prepared prepared;
  Options options;
  /// Every file that was read.
  std::vector<std::filesystem::path> files;
  std::vector<std::string> warnings;
};

/// Refuses a pair that cannot be merged.
LoadedPair load_pair(const PairArguments& arguments, Dictionary& dictionary);

}  // namespace starmerge
