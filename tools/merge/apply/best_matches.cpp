#include "tools/merge/apply/best_matches.hpp"

namespace starmerge {

std::vector<ColumnNote> join_best(Correspondence& same, const std::vector<ColumnNumber>& lefts,
                                  const std::vector<ColumnNumber>& rights,
                                  const ClueFinder& clue_for) {
  std::map<std::array<double, 3>, std::vector<ColumnNote>, std::greater<>> by_rank;
  for (const ColumnNumber a : lefts) {
    for (const ColumnNumber b : rights) {
      if (same.are_same(a, b) || !same.can_join(a, b)) continue;
      if (auto clue = clue_for(a, b)) by_rank[clue->rank].push_back({{a, b}, std::move(clue->why)});
    }
  }
  std::vector<ColumnNote> ties;
  std::set<ColumnNumber> tied;
  for (auto& [rank, clues] : by_rank) {
    std::erase_if(clues, [&](const ColumnNote& clue) {
      return !same.can_join(clue.columns[0], clue.columns[1]) || tied.contains(clue.columns[0]) ||
             tied.contains(clue.columns[1]);
    });
    std::map<ColumnNumber, int> claims;
    for (const ColumnNote& clue : clues) {
      for (const ColumnNumber column : clue.columns) ++claims[column];
    }
    for (const ColumnNote& clue : clues) {
      if (rank[0] == 0) {
        same.suggestions.push_back(clue);
      } else if (claims[clue.columns[0]] == 1 && claims[clue.columns[1]] == 1) {
        same.join(clue.columns[0], clue.columns[1], clue.why);
      } else {
        ties.push_back({clue.columns, clue.why + ", but another column fits as well"});
        tied.insert(clue.columns.begin(), clue.columns.end());
      }
    }
  }
  return ties;
}

}  // namespace starmerge
