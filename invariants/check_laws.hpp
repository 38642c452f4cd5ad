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
Violations check_law(Law law, const Trial<C>& trial, A& numbers) {
  switch (law) {
    case Law::schema_kept:
      return laws::schema_kept(trial);
    case Law::order_kept:
      return laws::order_kept(trial);
    case Law::order_justified:
      return laws::order_justified(trial);
    case Law::order_maximal:
      return laws::order_maximal(trial);
    case Law::row_count:
      return laws::row_count(trial);
    case Law::values_kept:
      return laws::values_kept(trial, numbers);
    case Law::completed_supported:
      return laws::completed_supported(trial);
    case Law::completed_consistent:
      return laws::completed_consistent(trial);
    case Law::completed_maximal:
      return laws::completed_maximal(trial);
    case Law::value_count:
      return laws::value_count(trial);
    case Law::totals_kept:
      return laws::totals_kept(trial, numbers);
    case Law::links_kept:
      return laws::links_kept(trial);
    case Law::shape:
      return laws::shape(trial);
    case Law::pruned:
      return laws::pruned(trial);
    default:
      throw std::invalid_argument("not a law of a single run: " + std::string(name_of(law)));
  }
}

/// The laws that `check_law` may break for this trial, but cannot confirm: where it finds nothing,
/// they need not hold. There are none unless completion takes more than `due::most_rounds`, or the
/// inputs give too many hierarchies.
template <Cell C>
std::vector<Law> undecided_laws(const Trial<C>& trial) {
  const auto has_due = [](const auto& dimension) { return dimension.due.has_value(); };
  if (std::ranges::all_of(trial.dimensions, has_due)) return {};
  return {
      Law::order_kept,        Law::order_justified, Law::order_maximal, Law::completed_supported,
      Law::completed_maximal, Law::shape,           Law::pruned};
}

/// Checks anybody's result against every law of a single run, in the order of `single_run_laws`.
/// The inputs must be valid and pairable, and the result valid for `Purpose::result`.
template <Cell C, Arithmetic<C> A>
Violations check_laws(const Warehouse<C>& left, const Warehouse<C>& right,
                      const Warehouse<C>& merged, const Options& options, A& numbers) {
  const Trial<C> trial = trace(left, right, merged, options, numbers);
  Violations all;
  for (const Law law : single_run_laws) {
    for (auto& violation : check_law(law, trial, numbers)) all.push_back(std::move(violation));
  }
  return all;
}

extern template Trial<Code> trace(const Warehouse<Code>&, const Warehouse<Code>&,
                                  const Warehouse<Code>&, const Options&, ExactArithmetic&);
extern template Trial<Code> trace(const Warehouse<Code>&, const Warehouse<Code>&,
                                  const Warehouse<Code>&, const Options&, ExactArithmetic&,
                                  FactInputs);
extern template FactInputs pair_fact_inputs(const Warehouse<Code>&, const Warehouse<Code>&,
                                            const Options&, ExactArithmetic&);
extern template Violations check_law(Law, const Trial<Code>&, ExactArithmetic&);

}  // namespace starmerge
