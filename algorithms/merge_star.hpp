#pragma once

#include <string>

#include "algorithms/merge_all_dimensions.hpp"
#include "algorithms/merge_facts.hpp"
#include "model/exact_arithmetic.hpp"
#include "model/pairing.hpp"

namespace starmerge {

template <Cell C>
struct Merged {
  Warehouse<C> warehouse;
  Log<C> log;
};

/// The left facts, each fused with its partner, then the other right facts. `merged` has the
/// result's dimensions. `merge(left, right)` fuses two `KeyedFact`s.
template <Cell C, class Merge>
std::vector<Fact<C>> merge_all_facts(const Warehouse<C>& left, const Warehouse<C>& right,
                                     const Warehouse<C>& merged, Merge merge,
                                     const Options& options = {}) {
  std::vector<Fact<C>> facts;
  std::set<const Fact<C>*> paired;
  for (const auto& f1 : left.facts) {
    const Fact<C>* f2 = partner_of(f1, left, right, options);
    paired.insert(f2);
    facts.push_back(f2 == nullptr ? Fact<C>(f1)
                                  : merge(KeyedFact<C>{f1, key_columns(left, f1)},
                                          KeyedFact<C>{*f2, key_columns(right, *f2)}));
  }
  for (const auto& f2 : right.facts) {
    if (paired.contains(&f2)) continue;
    Fact<C> fact = f2;
    fact.name = unused_name(facts, f2.name);
    for (auto& link : fact.links) {
      link.dimension = find_by_id(merged, find_by_name(right.dimensions, link.dimension)->id)->name;
    }
    facts.push_back(std::move(fact));
  }
  return facts;
}

/// Algorithm 6: merges two valid warehouses into a star or a constellation. Throws a `Refusal` when
/// they cannot be merged. Under `OnConflict::fail`, discard a result whose log has conflicts.
template <Cell C, Arithmetic<C> A>
Merged<C> merge_star(const Warehouse<C>& left, const Warehouse<C>& right, const Options& options,
                     A& numbers) {
  require_pairable(left, right);
  Merged<C> merged{{left.name}, {}};
  merged.warehouse.dimensions = merge_all_dimensions(left, right, options, merged.log);
  const auto fuse = [&](const auto& f1, const auto& f2) {
    return merge_facts(f1, f2, options.on_conflict, numbers, merged.log);
  };
  merged.warehouse.facts = merge_all_facts(left, right, merged.warehouse, fuse, options);
  return merged;
}

extern template Merged<Code> merge_star(const Warehouse<Code>&, const Warehouse<Code>&,
                                        const Options&, ExactArithmetic&);
extern template Drafts<Code> merge_dimensions(const Dimension<Code>&, const Dimension<Code>&,
                                              const Options&, Log<Code>&);

}  // namespace starmerge
