#pragma once

#include "algorithms/draft.hpp"
#include "algorithms/log.hpp"

namespace starmerge {

template <Cell C>
Draft<C> without_hierarchies(Draft<C> draft, const std::vector<Hierarchy>& gone, Log<C>& log) {
  for (const auto& hierarchy : gone) {
    std::erase(draft.hierarchies, hierarchy);
    draft.merged.erase(hierarchy.levels);
    log.pruned[draft.id].push_back(hierarchy);
  }
  return draft;
}

/// Whether every row on `levels` is on one of `others`. With no others: whether no row is on it.
template <Cell C>
bool is_covered(const Table<C>& table, const Levels& levels, const std::vector<Levels>& others) {
  const auto columns = project(table, levels);
  std::vector<Projection<C>> covers;
  covers.reserve(others.size());
  for (const auto& other : others) covers.push_back(project(table, other));
  for (Row row = 0; row < table.rows(); ++row) {
    const auto has_row = [&](const Projection<C>& cover) { return is_full(cover, row); };
    if (has_row(columns) && std::ranges::none_of(covers, has_row)) return false;
  }
  return true;
}

/// Removes the gained hierarchies that no row is on, then the gained attributes that are left on no
/// hierarchy and empty.
template <Cell C>
Draft<C> prune_unused(Draft<C> draft, Log<C>& log) {
  std::vector<Hierarchy> unused = draft.hierarchies;
  std::erase_if(unused, [&](const Hierarchy& hierarchy) {
    return !draft.gained_hierarchies.contains(hierarchy.levels) ||
           !is_covered(draft.table, hierarchy.levels, {});
  });
  draft = without_hierarchies(std::move(draft), unused, log);

  // A surviving gained hierarchy has a row, so none of its levels is empty.
  std::set<Attribute> unfilled = draft.gained_attributes;
  std::erase_if(unfilled, [&](const auto& name) { return !is_covered(draft.table, {name}, {}); });
  std::erase_if(draft.table.columns,
                [&](const Column<C>& column) { return unfilled.contains(column.name); });
  std::erase_if(draft.weak, [&](const Step& step) {
    return !draft.table.has(step.lower) || !draft.table.has(step.upper);
  });
  return draft;
}

/// Removes each original that merged hierarchies strictly contain, if they hold all its rows.
template <Cell C>
Draft<C> prune_superseded(Draft<C> draft, Log<C>& log) {
  std::vector<Hierarchy> superseded;
  for (const auto& original : draft.hierarchies) {
    if (draft.gained_hierarchies.contains(original.levels)) continue;
    std::vector<Levels> containers;
    std::ranges::copy_if(draft.merged, std::back_inserter(containers), [&](const Levels& merged) {
      return merged != original.levels && contains_in_order(merged, original.levels);
    });
    if (!containers.empty() && is_covered(draft.table, original.levels, containers)) {
      superseded.push_back(original);
    }
  }
  return without_hierarchies(std::move(draft), superseded, log);
}

}  // namespace starmerge
