#pragma once

#include <stdexcept>

#include "invariants/laws/completed_consistent.hpp"
#include "invariants/laws/completed_maximal.hpp"
#include "invariants/laws/completed_supported.hpp"
#include "invariants/laws/links_kept.hpp"
#include "invariants/laws/order_justified.hpp"
#include "invariants/laws/order_kept.hpp"
#include "invariants/laws/order_maximal.hpp"
#include "invariants/laws/pruned.hpp"
#include "invariants/laws/row_count.hpp"
#include "invariants/laws/schema_kept.hpp"
#include "invariants/laws/shape.hpp"
#include "invariants/laws/totals_kept.hpp"
#include "invariants/laws/value_count.hpp"
#include "invariants/laws/values_kept.hpp"
#include "model/exact_arithmetic.hpp"

namespace starmerge {

/// Checks one law of a single run.
template <Cell C, Arithmetic<C> A>
Violations check_law(Law law, const Trace<C>& traced, A& numbers) {
  switch (law) {
    case Law::schema_kept:
      return laws::schema_kept(traced);
    case Law::order_kept:
      return laws::order_kept(traced);
    case Law::order_justified:
      return laws::order_justified(traced);
    case Law::order_maximal:
      return laws::order_maximal(traced);
    case Law::row_count:
      return laws::row_count(traced);
    case Law::values_kept:
      return laws::values_kept(traced, numbers);
    case Law::completed_supported:
      return laws::completed_supported(traced);
    case Law::completed_consistent:
      return laws::completed_consistent(traced);
    case Law::completed_maximal:
      return laws::completed_maximal(traced);
    case Law::value_count:
      return laws::value_count(traced);
    case Law::totals_kept:
      return laws::totals_kept(traced, numbers);
    case Law::links_kept:
      return laws::links_kept(traced);
    case Law::shape:
      return laws::shape(traced);
    case Law::pruned:
      return laws::pruned(traced);
    default:
      throw std::invalid_argument("not a law of a single run: " + std::string(name_of(law)));
  }
}

/// The laws that `check_law` may break for this trace, but cannot confirm: where it finds nothing,
/// they need not hold. There are none unless completion takes more than `expected::most_rounds`, or
/// the inputs give too many hierarchies.
template <Cell C>
std::vector<Law> undecided_laws(const Trace<C>& traced) {
  const auto is_derived = [](const auto& dimension) { return dimension.expected.has_value(); };
  if (std::ranges::all_of(traced.dimensions, is_derived)) return {};
  return {
      Law::order_kept,        Law::order_justified, Law::order_maximal, Law::completed_supported,
      Law::completed_maximal, Law::shape,           Law::pruned};
}

/// Checks anybody's result against every law of a single run, in the order of `single_run_laws`.
/// The inputs must be valid and pairable, and the result valid for `Purpose::result`.
template <Cell C, Arithmetic<C> A>
Violations check_laws(const Warehouse<C>& left, const Warehouse<C>& right,
                      const Warehouse<C>& merged, const Options& options, A& numbers) {
  const Trace<C> traced = trace(left, right, merged, options, numbers);
  Violations all;
  for (const Law law : single_run_laws) {
    for (auto& violation : check_law(law, traced, numbers)) all.push_back(std::move(violation));
  }
  return all;
}

extern template Trace<Code> trace(const Warehouse<Code>&, const Warehouse<Code>&,
                                  const Warehouse<Code>&, const Options&, ExactArithmetic&);
extern template Violations check_law(Law, const Trace<Code>&, ExactArithmetic&);

}  // namespace starmerge
