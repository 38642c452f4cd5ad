#pragma once

#include <map>
#include <vector>

#include "model/hierarchy.hpp"

namespace starmerge {

/// The paper's SH1 and SH2: from one shared level up to the next, or else up to the top.
struct SubHierarchies {
  Levels left;
  Levels right;
};

/// A dependency that the rows may bear out, between unmatched levels of opposite sides.
struct Candidate {
  Attribute joined_on;
  bool lower_is_left;
  Attribute upper;
  Attribute lower;

  Step step() const { return {lower, upper}; }
  auto operator<=>(const Candidate&) const = default;
};

/// The candidates that hold, each with its support.
using Discovered = std::map<Candidate, std::size_t>;

/// The paper's H¹′ and H²′ without the originals. They are equal when the ids match.
struct MergedLevels {
  std::vector<Levels> left;
  std::vector<Levels> right;
};

bool order_differently(const Levels& left, const Levels& right);

/// None when the hierarchies share no level, or order their shared levels differently.
std::vector<SubHierarchies> sub_hierarchies(const Levels& left, const Levels& right);

std::vector<Candidate> candidates(const SubHierarchies& pair);

/// Algorithm 1. `discovered` must make no cycle with the declared steps.
MergedLevels merge_hierarchies(const Levels& left, const Levels& right,
                               const Discovered& discovered);

}  // namespace starmerge
