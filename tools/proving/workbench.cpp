#include "tools/proving/workbench.hpp"

#include <fmt/format.h>

#include "proptests/proofs/concrete_run.hpp"
#include "tools/proving/counterexamples.hpp"
#include "tools/proving/output.hpp"
#include "tools/report/report_folder.hpp"
#include "tools/report/terminal/terminal_reports.hpp"
#include "tools/support/system/parallel.hpp"

namespace starmerge {
namespace {

std::vector<Law> laws_for(const Subject& subject) {
  return subject.own_law ? std::vector{Law::own} : provable_laws();
}

}  // namespace

Verdict test_on_pairs(const Subject& subject, const std::filesystem::path& report,
                      const Sampling& sampling) {
  require_report_folder(report);
  const std::vector<Law> laws = laws_for(subject);
  std::size_t applied = 0;
  for (std::size_t i = 0; i < sampling.pairs; ++i) {
    const rc::Random random(rc::Random::Key{sampling.seed, i, 0, 0});
    const StarPair pair = star_pairs(sampling.features)(random, static_cast<int>(i % 100)).value();
    const Refutation run =
        run_concretely(subject, {pair.dictionary, {pair.left, pair.right}, pair.options}, laws);
    const auto& own = subject.own_law;
    if (!own || (run.actual && own->concrete(run.inputs, run.options, *run.actual).applies))
      ++applied;
    if (run.violations.empty()) continue;
    const Counterexample found = counterexample_of(
        subject, run, laws, fmt::format("Shrunk from pair {} of seed {}.", i + 1, sampling.seed));
    fmt::print("{}\n", format_counterexample(found, Tables::shown));
    deliver_report(report, {found}, {}, false);
    return Verdict::refuted;
  }
  clear_report(report);
  if (applied == 0 && sampling.pairs > 0) {
    fmt::print("The law is vacuous: it applies to none of {}.\n", counted(sampling.pairs, "pair"));
    return Verdict::vacuous;
  }
  fmt::print("No counterexample among {}. That is a sample, not a proof.\n",
             counted(sampling.pairs, "pair"));
  return Verdict::no_verdict;
}

Verdict prove_within(const Subject& subject, std::vector<Bound> bounds,
                     const std::filesystem::path& report) {
  require_report_folder(report);
  const auto start = std::chrono::steady_clock::now();
  std::erase_if(bounds, [](const Bound& bound) { return bound.stage != nullptr; });
  const ProofSettings settings{.laws = laws_for(subject), .threads = core_count()};
  ProveOutcome outcome{prove(subject, bounds, settings), {}, {}};
  outcome.counterexamples = counterexamples_of(subject, outcome.proof, settings);
  outcome.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  if (subject.own_law) outcome.own_law = subject.own_law->name;
  fmt::print("{}", to_text(outcome));
  if (subject.own_law && !subject.own_law->says_when_it_applies && outcome.counterexamples.empty())
    fmt::print(
        "The law gives only a bool, so each path counts as exercising it. With an Observation, it can say when it applies.\n");
  deliver_report(report, outcome.counterexamples, {}, false);
  return overall_verdict(outcome);
}

}  // namespace starmerge
