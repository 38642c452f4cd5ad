#pragma once

#include <set>
#include <vector>

#include "model/fact_key.hpp"
#include "model/pairing.hpp"
#include "tools/audit/merge_summary.hpp"

namespace starmerge {

/// A table of the result, and the input tables that it was made from: null where a side has none.
template <class T>
struct Sources {
  const T* left;
  const T* right;
  const T* merged;

  bool are_two() const { return left != nullptr && right != nullptr; }
  /// The one that names the result.
  const T& first() const { return left != nullptr ? *left : *right; }
};

/// In the order of the result.
inline std::vector<Sources<Dimension<Code>>> dimension_sources(const MergeRun& run) {
  std::vector<Sources<Dimension<Code>>> all;
  all.reserve(run.merged.dimensions.size());
  for (const auto& merged : run.merged.dimensions) {
    all.push_back({find_by_id(run.left, merged.id), find_by_id(run.right, merged.id), &merged});
  }
  return all;
}

/// In the order of the result: the left facts, then the right ones without a partner. Their
/// `merged` is null.
inline std::vector<Sources<Fact<Code>>> fact_sources(const Warehouse<Code>& left,
                                                     const Warehouse<Code>& right,
                                                     const Options& options) {
  std::vector<Sources<Fact<Code>>> all;
  std::set<const Fact<Code>*> paired;
  for (const auto& fact : left.facts) {
    all.push_back({&fact, partner_of(fact, left, right, options), nullptr});
    paired.insert(all.back().right);
  }
  for (const auto& fact : right.facts) {
    if (!paired.contains(&fact)) all.push_back({nullptr, &fact, nullptr});
  }
  return all;
}

inline std::vector<Sources<Fact<Code>>> fact_sources(const MergeRun& run) {
  auto all = fact_sources(run.left, run.right, run.options);
  for (std::size_t i = 0; i < all.size(); ++i) all[i].merged = &run.merged.facts.at(i);
  return all;
}

inline std::pair<Code, Code> left_and_right(const MergeRun& run, const Conflict<Code>& conflict) {
  if (run.options.on_conflict == OnConflict::right) return {conflict.displaced, conflict.kept};
  return {conflict.kept, conflict.displaced};
}

/// Adds one for each dimension in which a value has two parents along a declared roll-up.
void find_ambiguous_values(const MergeRun& run, Findings& findings);

/// Adds one for each link whose column holds keys that have no row in the input's dimension.
void find_dangling_keys(const MergeRun& run, Findings& findings);

/// For each left fact: the right one that it fused with, or why it did not fuse with the nearest.
Findings explain_facts(const MergeRun& run);

/// The ambiguous values and dangling keys, with opposite orders, orders without support and
/// repeated fact keys, kind by kind.
Findings find_in_result(const MergeRun& run, const std::vector<DiscoveredOrder>& orders);

}  // namespace starmerge
