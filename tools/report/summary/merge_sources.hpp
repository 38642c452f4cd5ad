#pragma once

#include <vector>

#include "model/fact_key.hpp"
#include "tools/report/summary/merge_summary.hpp"

namespace starmerge {

/// In the order of the result.
inline std::vector<Sources<Dimension<Code>>> dimension_sources(const MergeRun& run) {
  std::vector<Sources<Dimension<Code>>> all;
  all.reserve(run.merged.dimensions.size());
  for (const auto& merged : run.merged.dimensions) {
    all.push_back({find_by_id(run.left, merged.id), find_by_id(run.right, merged.id), &merged});
  }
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
