#include "proptests/proofs/paths/harness.hpp"

#include "proptests/proofs/concrete_run.hpp"
#include "proptests/proofs/paths/checkers.hpp"
#include "proptests/proofs/paths/exercise.hpp"
#include "proptests/proofs/paths/forced_cells.hpp"
#include "proptests/proofs/paths/hidden_world.hpp"
#include "proptests/proofs/paths/premises.hpp"
#include "proptests/proofs/paths/row_orders.hpp"
#include "proptests/proofs/paths/symbolic_inputs.hpp"
#include "proptests/proofs/refinement.hpp"
#include "proptests/proofs/replay.hpp"
#include "proptests/proofs/stage.hpp"

namespace starmerge {
namespace {

/// How many paths of a case may ask Z3 for a world, only to show that the law is not vacuous.
constexpr std::size_t most_searches_for_a_world = 8;

/// Each checker is explored on its own within a path of the merge, so that their paths add up and
/// do not multiply.
class Harness {
 public:
  Harness(const ProofCase& proof_case, const Subject& subject, Explorer& explorer,
          const std::function<void()>& on_path, CaseResult& result)
      : subject_(subject),
        stage_(proof_case.stage),
        options_(*proof_case.options),
        explorer_(explorer),
        on_path_(on_path),
        result_(result),
        inputs_(symbolic_inputs(*proof_case.schema, proof_case.rows, explorer, proof_case.free)),
        possible_(possible_for(subject.possible_results.get(), inputs_, options_)) {}

  void run(const std::vector<bool>& part) {
    if (!assume_emptiness(inputs_, part)) return;
    if (decides(Law::row_order)) orders_.emplace(inputs_);
    const std::vector<Symbol> measures = measure_cells(inputs_);
    explore([&] {
      if (orders_ && !orders_->is_least()) return;
      // Decided first, emptiness leaves Z3 far fewer distinct conditions on a measure.
      for (const Symbol& cell : measures) {
        if (cell.domain()->variables > 2) static_cast<void>(cell.empty());
      }
      explore([&] {
        ++result_.paths;
        if (stage_ != nullptr) return check_stage();
        check_result(
            watched([&] { return attempt(subject_.symbolic, inputs_, options_, numbers_); }));
      });
    });
  }

 private:
  template <class Run>
  void explore(Run run) {
    explorer_.explore([&] {
      on_path_();
      run();
    });
  }

  /// Explores one checker until its law is refuted.
  template <class Check>
  void explore_for(LawInCase& finding, Check check) {
    if (finding.refutation) return;
    const std::size_t calls = explorer_.solver().calls();
    explorer_.any_path([&] {
      on_path_();
      ++finding.paths;
      check();
      return finding.refutation.has_value();
    });
    finding.solver_calls += explorer_.solver().calls() - calls;
  }

  bool decides(Law law) const {
    return std::ranges::count(result_.findings, law, &LawInCase::law) > 0;
  }

  void count_rules(const spec::Run& run) {
    for (std::size_t i = 0; i < run.triggered.size(); ++i)
      result_.rule_paths[i] += run.triggered[i] ? 1U : 0U;
  }

  /// Gives `run()`. Under the law `formulas`, it first checks the rounds of each completion in it.
  template <class Run>
  auto watched(Run run) -> decltype(run()) {
    if (!decides(Law::formulas)) return run();
    CompletionWatch watch;
    auto outcome = run();
    LawInCase& finding = *std::ranges::find(result_.findings, Law::formulas, &LawInCase::law);
    for (const CompletionWatch::Start& start : watch.stop()) {
      finding.is_exercised = true;
      explore_for(finding, [&] {
        if (premise_broken_in_rounds(start.drafts, start.options).empty()) return;
        finding.refutation =
            Replay{subject_, explorer_, state_of(start.drafts), start.options}.of_rounds();
      });
    }
    return outcome;
  }

  void check_stage() {
    spec::Run run{options_};
    const bool departs =
        watched([&] { return run_stage(stage_->symbolic, inputs_, run); }).has_value();
    count_rules(run);
    for (LawInCase& finding : result_.findings) {
      if (finding.law != Law::equivalent || finding.refutation) continue;
      finding.is_exercised = true;
      ++finding.paths;
      if (departs) finding.refutation = replay().of(*stage_);
    }
  }

  Replay replay() const { return {subject_, explorer_, inputs_, options_}; }

  static bool needs_trace(Law law) {
    return law == Law::hidden_world || std::ranges::count(single_run_laws, law) > 0;
  }

  void check_result(const Attempt<Symbol>& outcome) {
    for (LawInCase& finding : result_.findings) {
      if (finding.law == Law::row_order) check_row_order(finding, outcome);
      if (finding.law == Law::equivalent) check_refinement(finding, outcome);
    }
    if (outcome.has_failed && !decides(Law::equivalent)) throw Undecided(outcome.message);
    if (!outcome.merged) return;
    const Merged<Symbol>& merged = *outcome.merged;
    for (LawInCase& finding : result_.findings) {
      if (finding.law == Law::own || finding.law == Law::formulas) check_whole(finding, merged);
    }
    if (std::ranges::none_of(result_.findings, needs_trace, &LawInCase::law)) return;
    explore([&] {
      const auto traced = trace(inputs_.left, inputs_.right, merged.warehouse, options_, numbers_);
      for (LawInCase& finding : result_.findings) {
        if (finding.law == Law::hidden_world) {
          explore_for(finding, [&] { check_hidden_world(finding, traced); });
        } else if (needs_trace(finding.law)) {
          check_single_run(finding, traced, merged.log.has_conflicts());
        }
      }
    });
  }

  void check_whole(LawInCase& finding, const Merged<Symbol>& merged) {
    explore_for(finding, [&] {
      const Observation seen =
          finding.law == Law::own
              ? subject_.own_law.value().symbolic(inputs_, options_, merged.warehouse)
              : Observation{.fault = premise_broken_in_merge(inputs_, merged, possible_)};
      finding.is_exercised |= seen.applies;
      if (seen.is_broken()) finding.refutation = replay().of(finding.law);
    });
  }

  void check_single_run(LawInCase& finding, const Trace<Symbol>& traced, bool reports_conflict) {
    explore_for(finding, [&] {
      if (check_reported(finding.law, traced, reports_conflict, numbers_).empty()) return;
      finding.refutation = replay().of(finding.law);
    });
    if (finding.is_exercised) return;
    finding.is_exercised = explorer_.any_path([&] {
      on_path_();
      return exercises(finding.law, traced);
    });
  }

  void check_hidden_world(LawInCase& finding, const Trace<Symbol>& traced) {
    if (!exercises(Law::hidden_world, traced)) return;
    const bool seeks_world = !finding.is_exercised && searches_++ < most_searches_for_a_world;
    if (!seeks_world && are_completions_forced(traced)) return;
    bool departs = false;
    {
      WorldQuery query(explorer_, traced);
      if (!query.allows(query.context().bool_val(true))) return;
      finding.is_exercised = true;
      departs = query.allows(query.departs());
    }
    if (departs) finding.refutation = replay().of_hidden_world(traced);
  }

  bool are_alike(const Attempt<Symbol>& a, const Attempt<Symbol>& b) {
    if (!a.merged || !b.merged) return !a.merged && !b.merged && a.has_failed == b.has_failed;
    return a.merged->log.has_conflicts() == b.merged->log.has_conflicts() &&
           (is_same_but_for_row_order(a.merged->warehouse, b.merged->warehouse) ||
            spec::are_equivalent(a.merged->warehouse, b.merged->warehouse, numbers_));
  }

  void check_refinement(LawInCase& finding, const Attempt<Symbol>& outcome) {
    finding.is_exercised = true;
    explore_for(finding, [&] {
      spec::Run run{options_};
      const auto expected = specified(inputs_, numbers_, run);
      count_rules(run);
      if (!refines(outcome, expected, run, numbers_))
        finding.refutation = replay().of(Law::equivalent);
    });
  }

  void check_row_order(LawInCase& finding, const Attempt<Symbol>& outcome) {
    const auto compare_with = [&](const Inputs<Symbol>& reordered) {
      finding.is_exercised = true;
      explore_for(finding, [&] {
        if (are_alike(outcome, attempt(subject_.symbolic, reordered, options_, numbers_))) return;
        finding.refutation = replay().of_row_order(reordered);
      });
    };
    std::ranges::for_each(orders_->of_dimensions(), compare_with);
    explore([&] {
      for (const Inputs<Symbol>* reordered : orders_->of_facts()) compare_with(*reordered);
    });
  }

  const Subject& subject_;
  const StageClaim* stage_;
  const Options& options_;
  Explorer& explorer_;
  const std::function<void()>& on_path_;
  CaseResult& result_;
  RealArithmetic numbers_;
  Inputs<Symbol> inputs_;
  const std::set<ResultSchema>* possible_;
  std::optional<RowOrders> orders_;
  std::size_t searches_ = 0;
};

}  // namespace

CaseResult explore_case(const ProofCase& proof_case, const std::vector<Law>& laws,
                        const Subject& subject, Solver& solver,
                        const std::function<void()>& on_path) {
  CaseResult result;
  for (const Law law : laws) {
    if (proof_case.stage != nullptr && law != Law::equivalent && law != Law::formulas) continue;
    if (!proof_case.free || is_about_one_merge(law)) result.findings.push_back({law});
  }
  if (result.findings.empty()) return result;
  const std::size_t calls = solver.calls();
  try {
    Explorer explorer(solver);
    Harness(proof_case, subject, explorer, on_path, result).run(proof_case.part);
  } catch (const Undecided& undecided) {
    result.undecided = undecided.what();
  }
  result.solver_calls = solver.calls() - calls;
  for (const LawInCase& finding : result.findings) result.solver_calls -= finding.solver_calls;
  return result;
}

}  // namespace starmerge
