#pragma once

#include <functional>
#include <optional>

#include "tools/merge/apply/correspondence.hpp"

namespace starmerge {

/// A reason to take two columns for the same attribute.
struct Clue {
  /// The higher wins, part by part. If the first is 0, it is only worth a suggestion.
  std::array<double, 3> rank;
  std::string why;
};

using ClueFinder = std::function<std::optional<Clue>(ColumnNumber left, ColumnNumber right)>;

/// Joins each left and right column that are each other's only best clue, and suggests the weaker
/// ones. Returns the ties, which it leaves alone.
std::vector<ColumnNote> join_best(Correspondence& same, const std::vector<ColumnNumber>& lefts,
                                  const std::vector<ColumnNumber>& rights,
                                  const ClueFinder& clue_for);

}  // namespace starmerge
