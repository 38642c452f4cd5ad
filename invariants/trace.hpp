#pragma once

#include "invariants/trace_dimension.hpp"
#include "invariants/trace_facts.hpp"

namespace starmerge {

/// Two valid inputs, the options and anybody's result, with every table traced from the inputs.
/// It refers to the three warehouses, which must outlive it.
template <Cell C>
struct Trace {
  const Warehouse<C>& left;
  const Warehouse<C>& right;
  const Warehouse<C>& merged;
  Options options;
  std::vector<DimensionLineage<C>> dimensions{};
  std::vector<FactLineage<C>> facts{};

  /// The tables that the result has. Only `schema-kept` and `shape` speak of the others.
  std::vector<const Lineage<C>*> tables() const {
    std::vector<const Lineage<C>*> all;
    for (const auto& dimension : dimensions) {
      if (dimension.result) all.push_back(&dimension);
    }
    for (const auto& fact : facts) {
      if (fact.result) all.push_back(&fact);
    }
    return all;
  }

  /// The tables of the result that no lineage leads to.
  std::vector<Witness> excess_tables() const {
    std::vector<Witness> excess;
    const auto add = [&](const auto& results, const auto& lineages, TableKind kind) {
      for (const auto& table : results) {
        const auto is_its = [&](const auto& lineage) { return lineage.result == &table; };
        if (std::ranges::none_of(lineages, is_its))
          excess.push_back({Side::merged, kind, table.name});
      }
    };
    add(merged.dimensions, dimensions, TableKind::dimension);
    add(merged.facts, facts, TableKind::fact);
    return excess;
  }
};

/// The lineage of each id, without what is expected.
template <Cell C, Arithmetic<C> A>
std::vector<DimensionLineage<C>> trace_dimensions(const Warehouse<C>& left,
                                                  const Warehouse<C>& right,
                                                  const Warehouse<C>& merged, OnConflict policy,
                                                  A& numbers) {
  std::vector<DimensionLineage<C>> all;
  for (const auto* side : {&left, &right}) {
    for (const auto& [name, id, table, hierarchies, weak] : side->dimensions) {
      if (std::ranges::count(all, id, &DimensionLineage<C>::id) > 0) continue;
      all.push_back(trace_dimension(find_by_id(left, id), find_by_id(right, id),
                                    find_by_id(merged, id), policy, numbers));
    }
  }
  return all;
}

/// The result need only be valid for `Purpose::result`.
template <Cell C, Arithmetic<C> A>
Trace<C> trace(const Warehouse<C>& left, const Warehouse<C>& right, const Warehouse<C>& merged,
               const Options& options, A& numbers) {
  Trace<C> traced{left,
                  right,
                  merged,
                  options,
                  trace_dimensions(left, right, merged, options.on_conflict, numbers),
                  trace_facts(left, right, merged, options.on_conflict, numbers, options.fuse)};
  expected::derive(traced.dimensions, left, right, options);
  return traced;
}

}  // namespace starmerge
