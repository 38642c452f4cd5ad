#pragma once

#include <set>
#include <vector>

#include "model/pairing.hpp"
#include "tools/reports/merge_summary.hpp"

namespace starmerge {

/// A table of the result, and the input tables that it was made from: null where a side has none.
template <class T>
struct Sources {
  const T* left;
  const T* right;
  const T* merged;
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

/// In the order of the result: the left facts, then the right ones without a partner.
inline std::vector<Sources<Fact<Code>>> fact_sources(const MergeRun& run) {
  std::vector<Sources<Fact<Code>>> all;
  std::set<const Fact<Code>*> paired;
  for (const auto& fact : run.left.facts) {
    all.push_back({&fact, partner_of(fact, run.left, run.right), &run.merged.facts.at(all.size())});
    paired.insert(all.back().right);
  }
  for (const auto& fact : run.right.facts) {
    if (!paired.contains(&fact)) all.push_back({nullptr, &fact, &run.merged.facts.at(all.size())});
  }
  return all;
}

}  // namespace starmerge
