#pragma once

#include "algorithms/merge_star.hpp"
#include "proptests/faulty/faults.hpp"
#include "proptests/faulty/keep_rows.hpp"

namespace starmerge::faulty {

/// An `Arithmetic` with the faults that concern measures.
template <Cell C, Arithmetic<C> A>
struct FaultyArithmetic {
  Fault fault;
  A& numbers;

  bool is_number(const C& cell) { return numbers.is_number(cell); }
  bool equal(const C& a, const C& b) {
    if (fault == Fault::repeated_keys_fused) return true;
    return fault == Fault::measures_compared_as_text ? a == b : numbers.equal(a, b);
  }
  std::size_t hash(const C& cell) {
    return fault == Fault::repeated_keys_fused ? 0 : numbers.hash(cell);
  }
  C sum(const C& a, const C& b) {
    return fault == Fault::sum_skips_equal && numbers.equal(a, b) ? a : numbers.sum(a, b);
  }
};

template <Cell C, Arithmetic<C> A>
Fact<C> merge_facts_with(Fault fault, const KeyedFact<C>& left, const KeyedFact<C>& right,
                         OnConflict policy, A& exact) {
  FaultyArithmetic<C, A> numbers{fault, exact};
  Fusion<C> fusion = pair_fact_rows(left, right, numbers);
  if (fault == Fault::facts_concatenated) std::ranges::fill(fusion.partner, no_row);
  Fact<C> fact = fuse_facts(left, right, fusion, policy, numbers);
  if (fault == Fault::right_measures_lost) {
    fact.table.columns.resize(left.fact.table.columns.size());
    fact.measures = left.fact.measures;
  }
  if (fault == Fault::repeated_keys_collapsed) {
    Stack<C> keys;
    keys.push(project(fact.table, left.key), fact.table.rows());
    const auto first = keys.groups();
    fact.table = keep_rows(fact.table, [&](Row row) { return first[row] == row; });
  }
  return fact;
}

template <Cell C>
void drop_dangling_rows(Warehouse<C>& merged) {
  for (auto& fact : merged.facts) {
    for (const auto& link : fact.links) {
      const Dimension<C>& dimension = *find_by_name(merged.dimensions, link.dimension);
      const auto ids = values_in(dimension.table[dimension.id]);
      const auto& keys = fact.table[link.column];
      fact.table = keep_rows(fact.table, [&](Row row) { return ids.contains(keys[row]); });
    }
  }
}

}  // namespace starmerge::faulty
