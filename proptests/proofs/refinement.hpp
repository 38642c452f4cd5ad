#pragma once

#include <optional>

#include "invariants/specification/11_equivalence.hpp"
#include "model/validity.hpp"
#include "proptests/proofs/subject.hpp"

namespace starmerge {

/// What came of running the code under proof: a result, a refusal or a failure.
template <Cell C>
struct Attempt {
  std::optional<Merged<C>> merged{};
  /// It threw something other than a refusal, or its result is no valid warehouse.
  bool has_failed = false;
  std::string message{};
};

/// Gives `run()`, or `on_failure(message)` where the code under proof throws. What the explorer
/// throws passes through.
template <class Run, class OnFailure>
auto unless_it_fails(Run run, OnFailure on_failure) -> decltype(run()) try {
  return run();
} catch (const Undecided&) {
  throw;
} catch (const Divergence&) {
  throw;
} catch (const std::exception& error) {
  return on_failure(error.what());
}

template <Cell C>
void require_readable(const Warehouse<C>& result) {
  require_valid_schema(result, Purpose::result);
  const auto require_rectangle = [](const auto& owner) {
    for (const auto& column : owner.table.columns) {
      if (column.cells.size() != owner.table.rows()) throw std::length_error("a table is ragged");
    }
  };
  std::ranges::for_each(result.dimensions, require_rectangle);
  std::ranges::for_each(result.facts, require_rectangle);
}

template <class Merge, Cell C, Arithmetic<C> A>
Attempt<C> attempt(const Merge& merge, const Inputs<C>& inputs, const Options& options,
                   A& numbers) {
  const auto run = [&] {
    Attempt<C> outcome;
    try {
      outcome.merged = merge(inputs, options, numbers);
    } catch (const Refusal& refusal) {
      outcome.message = refusal.what();
    }
    if (outcome.merged) require_readable(outcome.merged->warehouse);
    return outcome;
  };
  return unless_it_fails(run, [](const char* message) { return Attempt<C>{{}, true, message}; });
}

template <class Run>
auto unless_refused(Run run) -> std::optional<decltype(run())> try {
  return run();
} catch (const Refusal&) {
  return std::nullopt;
}

/// The specification's result, unless it refuses the inputs.
template <Cell C, Arithmetic<C> A>
std::optional<Warehouse<C>> specified(const Inputs<C>& inputs, A& numbers, spec::Run& run) {
  return unless_refused([&] { return spec::merge_stars(inputs.left, inputs.right, numbers, run); });
}

/// Whether the code refuses what the specification refuses, and else gives its result and reports
/// a conflict exactly if it has one.
template <Cell C, Arithmetic<C> A>
bool refines(const Attempt<C>& outcome, const std::optional<Warehouse<C>>& expected,
             const spec::Run& run, A& numbers) {
  if (!outcome.merged || !expected) return !outcome.merged && !expected && !outcome.has_failed;
  return outcome.merged->log.has_conflicts() == run.has_conflict &&
         spec::are_equivalent(*expected, outcome.merged->warehouse, numbers);
}

}  // namespace starmerge
