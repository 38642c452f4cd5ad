#include "algorithms/merge_hierarchies.hpp"

#include <algorithm>

#include "algorithms/merge_parameters.hpp"

namespace starmerge {
namespace {

/// From the i-th shared level up to the next one, or up to the top after the last.
Levels stretch(const Levels& levels, const Levels& shared, std::size_t i) {
  return {std::ranges::find(levels, shared[i]),
          i + 1 < shared.size() ? std::ranges::find(levels, shared[i + 1]) + 1 : levels.end()};
}

std::vector<Levels> merge_sub_hierarchies(const SubHierarchies& pair,
                                          const Discovered& discovered) {
  if (contains_in_order(pair.right, pair.left)) return {pair.right};
  if (contains_in_order(pair.left, pair.right)) return {pair.left};
  Steps dependencies = united(steps_of(pair.left), steps_of(pair.right));
  for (const auto& candidate : candidates(pair)) {
    if (discovered.contains(candidate)) dependencies.insert(candidate.step());
  }
  return merge_parameters(dependencies);
}

/// Each head followed by each tail. A tail starts at the level where the heads end.
std::vector<Levels> extend(const std::vector<Levels>& heads, const std::vector<Levels>& tails) {
  require_few_hierarchies(heads.size() * tails.size(), heads.front().back());
  std::vector<Levels> extended;
  for (const auto& head : heads) {
    for (const auto& tail : tails) {
      Levels& levels = extended.emplace_back(head);
      levels.insert(levels.end(), tail.begin() + 1, tail.end());
    }
  }
  return extended;
}

}  // namespace

bool order_differently(const Levels& left, const Levels& right) {
  return !contains_in_order(right, shared_levels(left, right));
}

std::vector<SubHierarchies> sub_hierarchies(const Levels& left, const Levels& right) {
  if (order_differently(left, right)) return {};
  const Levels shared = shared_levels(left, right);
  std::vector<SubHierarchies> pairs;
  pairs.reserve(shared.size());
  for (std::size_t i = 0; i < shared.size(); ++i) {
    pairs.push_back({stretch(left, shared, i), stretch(right, shared, i)});
  }
  return pairs;
}

std::vector<Candidate> candidates(const SubHierarchies& pair) {
  std::vector<Candidate> all;
  for (const auto& a : pair.left) {
    if (has_level(pair.right, a)) continue;
    for (const auto& b : pair.right) {
      if (has_level(pair.left, b)) continue;
      all.push_back({.joined_on = pair.left[0], .lower_is_left = true, .upper = b, .lower = a});
      all.push_back({.joined_on = pair.left[0], .lower_is_left = false, .upper = a, .lower = b});
    }
  }
  return all;
}

MergedLevels merge_hierarchies(const Levels& left, const Levels& right,
                               const Discovered& discovered) {
  const auto pairs = sub_hierarchies(left, right);
  if (pairs.empty()) return {};
  const Attribute& lowest_shared = pairs.front().left.front();
  std::vector<Levels> merged{Levels{lowest_shared}};
  for (const auto& pair : pairs) merged = extend(merged, merge_sub_hierarchies(pair, discovered));

  const auto foot = [&](const Levels& levels) {
    return Levels(levels.begin(), std::ranges::find(levels, lowest_shared) + 1);
  };
  return {extend({foot(left)}, merged), extend({foot(right)}, merged)};
}

}  // namespace starmerge
