#include "proptests/proofs/concrete_run.hpp"

#include "proptests/proofs/paths/checkers.hpp"
#include "proptests/proofs/paths/premises.hpp"

namespace starmerge {
namespace {

Violations only_violation(Law law, const Refutation& run, const std::string& what) {
  return what.empty() ? Violations{} : Violations{{law, run.inputs.left.name, what}};
}

Violations departures_of(const Attempt<Code>& outcome, const Refutation& run,
                         ExactArithmetic& numbers) {
  const auto only = [&](const std::string& what) {
    return only_violation(Law::equivalent, run, what);
  };
  if (!run.actual) return only("it gives no result: " + outcome.message);
  if (!run.expected) return only("it merges what the specification refuses");
  const Violations found = differences(*run.expected, *run.actual, numbers);
  return found.empty() ? only("it is wrong about whether there is a conflict") : found;
}

}  // namespace

Refutation run_concretely(const Subject& subject, Refutation run, const std::vector<Law>& laws) {
  ExactArithmetic numbers(*run.dictionary);
  const Options& options = run.options;
  spec::Run specification{options};
  run.expected = specified(run.inputs, numbers, specification);
  run.is_void =
      !run.expected || (options.on_conflict == OnConflict::fail && specification.has_conflict);
  const Attempt<Code> outcome = attempt(subject.concrete, run.inputs, options, numbers);
  run.actual = outcome.merged ? std::optional(outcome.merged->warehouse) : std::nullopt;

  std::optional<Trace<Code>> traced;
  const auto check = [&](Law law) -> Violations {
    if (law == Law::equivalent) {
      if (refines(outcome, run.expected, specification, numbers)) return {};
      return departures_of(outcome, run, numbers);
    }
    if (!run.actual || !is_about_one_merge(law)) return {};
    if (law == Law::formulas) {
      const auto* possible = possible_for(subject.possible_results.get(), run.inputs, options);
      return only_violation(law, run,
                            premise_broken_in_merge(run.inputs, *outcome.merged, possible));
    }
    if (law == Law::own) {
      const Observation seen = subject.own_law.value().concrete(run.inputs, options, *run.actual);
      if (!seen.is_broken()) return {};
      return {{law, seen.witnesses.empty() ? run.inputs.left.name : seen.witnesses[0].table,
               seen.fault, seen.witnesses}};
    }
    if (!traced)
      traced.emplace(trace(run.inputs.left, run.inputs.right, *run.actual, options, numbers));
    return check_reported(law, *traced, outcome.merged->log.has_conflicts(), numbers);
  };
  run.violations.clear();
  for (const Law law : laws) std::ranges::move(check(law), std::back_inserter(run.violations));
  return run;
}

}  // namespace starmerge
