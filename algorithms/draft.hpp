#pragma once

#include <set>
#include <vector>

#include "algorithms/merge_parameters.hpp"
#include "model/warehouse.hpp"

namespace starmerge {

/// What merging hierarchies offers a dimension.
struct Gains {
  std::vector<Hierarchy> hierarchies;
  /// The paper's Hᵐ: the hierarchies that rows are completed along.
  std::set<Levels> merged;
  Steps weak;
};

/// A dimension while it is merged: it remembers what no input gave it.
template <Cell C>
struct Draft : Dimension<C> {
  std::set<Levels> merged{};
  std::set<Levels> gained_hierarchies{};
  std::set<Attribute> gained_attributes{};
};

template <Cell C>
using Drafts = std::vector<Draft<C>>;

/// Adds a hierarchy under a name of its own, unless one has those levels. Says whether it did.
inline bool add_hierarchy(std::vector<Hierarchy>& all, const Hierarchy& hierarchy) {
  if (has_hierarchy(all, hierarchy.levels)) return false;
  require_few_hierarchies(all.size() + 1, hierarchy.levels.front());
  all.push_back({unused_name(all, hierarchy.name), hierarchy.levels});
  return true;
}

template <Cell C>
Draft<C> draft_of(Dimension<C> dimension) {
  for (const auto& hierarchy : std::exchange(dimension.hierarchies, {})) {
    add_hierarchy(dimension.hierarchies, hierarchy);
  }
  return {std::move(dimension)};
}

/// The draft with the gained hierarchies and weak attributes. New attributes start empty.
template <Cell C>
Draft<C> with_gains(Draft<C> draft, const Gains& gains) {
  const auto gain = [&](const Attribute& attribute) {
    if (!draft.table.has(attribute)) draft.gained_attributes.insert(attribute);
    draft.table.add(attribute);
  };
  for (const auto& hierarchy : gains.hierarchies) {
    if (!add_hierarchy(draft.hierarchies, hierarchy)) continue;
    draft.gained_hierarchies.insert(hierarchy.levels);
    std::ranges::for_each(hierarchy.levels, gain);
  }
  for (const auto& step : gains.weak) {
    draft.weak.insert(step);
    gain(step.upper);
  }
  draft.merged.insert(gains.merged.begin(), gains.merged.end());
  return draft;
}

template <Cell C>
Gains gains_of(const Draft<C>& draft) {
  return {draft.hierarchies, draft.merged, draft.weak};
}

}  // namespace starmerge
