#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace starmerge {

/// Two people's models of one made-up world, or of two worlds that have nothing in common.
struct TwoModels {
  /// For each side: the text of each CSV file, by its name.
  std::array<std::map<std::string, std::string>, 2> files;
  /// The rows that each dimension of the right result has, the fewest first.
  std::vector<std::size_t> members;
  /// For each sale: its day, its measures after `=`, and the `words` of its members.
  std::multiset<std::set<std::string>> sales;
  /// Every code, name, group, region and month, in lower case.
  std::set<std::string> words;
  /// The total of all measures.
  std::size_t hundredths = 0;
  /// Then the tables may pair or not.
  bool are_strangers = false;
  /// What each modeller did, for a failure's message.
  std::string choices;
};

/// The same seed gives the same rows, with or without `made_up_names` for all tables and columns.
TwoModels two_models(std::uint64_t seed, bool made_up_names);

}  // namespace starmerge
