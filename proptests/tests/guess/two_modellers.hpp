#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace starmerge {

/// Two people's models of one made-up world, or of two worlds that have nothing in common.
struct TwoModels {
  /// For each side: the text of each CSV file, by its name.
  std::array<std::map<std::string, std::string>, 2> files;
  /// The rows that the right result has: of each dimension, the fewest first, and of all facts.
  std::vector<std::size_t> members;
  std::size_t events = 0;
  /// Then only days may fuse, and the other tables may pair or not.
  bool are_strangers = false;
  std::size_t shared_days = 0;
  /// What each modeller did, for a failure's message.
  std::string choices;
};

/// The same seed gives the same rows, with or without `made_up_names` for all tables and columns.
TwoModels two_models(std::uint64_t seed, bool made_up_names);

}  // namespace starmerge
