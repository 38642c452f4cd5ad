
#include <fmt/format.h>

#include "proptests/proofs/subject.hpp"
#include "tools/proving/output.hpp"
#include "tools/proving/request.hpp"
#include "tools/reports/report_folder.hpp"
#include "tools/reports/terminal/terminal_reports.hpp"
#include "tools/system/files.hpp"
#include "tools/system/terminal.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {
namespace {

using ProofClock = std::chrono::steady_clock;

/// Keeps one line up to date on a terminal, and else writes one every half minute.
class ProofProgressLine {
 public:
  void operator()(const ProofProgress& progress) {
    const auto seconds =
        std::chrono::duration_cast<std::chrono::seconds>(ProofClock::now() - start_).count();
    const std::string line =
        fmt::format("Proving: {} of {} cases, the large ones last; {} paths, {} s",
                    with_commas(progress.cases_done), with_commas(progress.cases),
                    with_commas(progress.paths), seconds);
    show_progress(line);
    if (shows_progress() || seconds < last_line_ + 30) return;
    last_line_ = seconds;
    fmt::print(stderr, "{}\n", line);
  }

 private:
  ProofClock::time_point start_ = ProofClock::now();
  std::chrono::seconds::rep last_line_ = 0;
};

void export_lemmas(const std::filesystem::path& folder, const std::vector<Theorem>& theorems) {
  for (const Theorem& one : theorems) {
    for (std::size_t i = 0; i < one.lemmas.size(); ++i) {
      const std::string name =
          one.lemmas.size() == 1 ? one.name : fmt::format("{}-{}", one.name, i + 1);
      write_file(folder / (name + ".smt2"), to_smt_lib(one.lemmas[i], LemmaForm::whole));
      if (i == one.refuted_twin)
        write_file(folder / (name + ".twin.smt2"), to_smt_lib(one.lemmas[i], LemmaForm::twin));
    }
  }
}

/// Proves the law `formulas`, in the time that is left, and adds it to `proof`.
void add_ties(const std::vector<Bound>& ties, ProofSettings settings, ProofClock::time_point start,
              Proof& proof) {
  settings.laws = {Law::formulas};
  if (settings.time_limit) *settings.time_limit -= ProofClock::now() - start;
  const Proof tied = prove(reference_subject(), ties, settings);
  proof.laws.push_back(tied.laws.front());
  proof.solver_calls += tied.solver_calls;
  // The ties of whole merges run on the same bounds again, which need no second line.
  std::ranges::copy_if(tied.bounds, std::back_inserter(proof.bounds), [&](const BoundOutcome& one) {
    return std::ranges::count(proof.bounds, one.description, &BoundOutcome::description) == 0;
  });
}

Counterexample counterexample_of(const LawOutcome& law, std::optional<Fault> variant) {
  const Refutation& found = *law.refutation;
  const std::string subject =
      variant ? fmt::format("The variant {}", name_of(*variant)) : "The reference";
  Counterexample shown{.title = law.law == Law::equivalent
                                    ? subject + " differs from the specification"
                                    : fmt::format("{} breaks {}", subject, name_of(law.law)),
                       .dictionary = found.dictionary,
                       .left = found.inputs.left,
                       .right = found.inputs.right,
                       .options = found.options,
                       .actual = found.actual,
                       .refused = found.is_void,
                       .violations = found.violations,
                       .detail = "Z3 chose these values, and the concrete code fails on them too."};
  if (!found.is_void) shown.expected = found.expected;
  return shown;
}

void save_counterexamples(const ProveRequest& request, const ProofPlan& plan,
                          const std::vector<Counterexample>& counterexamples, bool json) {
  if (request.report.empty()) {
    if (counterexamples.empty() || json) return;
    fmt::print("Add --report DIR to save the tables as a page and as counterexample.json.\n");
  } else if (counterexamples.empty()) {
    clear_report(request.report, plan.files);
  } else {
    const auto [page, fixture] = write_report(request.report, counterexamples, plan.files);
    std::FILE* stream = json ? stderr : stdout;
    fmt::print(stream, "Report: {}\n", printable(page.string()));
    if (fixture) fmt::print(stream, "Fixture: {}\n", printable(fixture->string()));
  }
}

}  // namespace

Exit run_prove(const ProveRequest& request, bool json) {
  const auto start = ProofClock::now();
  if (!request.report.empty()) require_report_folder(request.report);
  ProofPlan plan = plan_of(request);
  if (!request.export_smt.empty()) create_folder(request.export_smt);

  ProveOutcome outcome;
  plan.settings.on_progress = ProofProgressLine();
  if (!request.lemmas) {
    outcome.proof = prove(plan.variant ? faulty_subject(*plan.variant) : reference_subject(),
                          plan.bounds, plan.settings);
  }
  // Formulas about code that is not proved within the bounds would only take time.
  const bool goes_on = asks_for_everything(request) && overall_verdict(outcome) == Verdict::proved;
  if (goes_on || !request.export_smt.empty()) {
    show_progress("Proving for any number of rows");
    const AnySize any_size = prove_for_any_size(quick_bounds(), plan.settings.threads);
    if (!request.export_smt.empty()) export_lemmas(request.export_smt, any_size.theorems);
    if (goes_on) outcome.lemmas = any_size.theorems;
    if (goes_on && !request.lemmas) add_ties(any_size.ties, plan.settings, start, outcome.proof);
  }
  show_progress("");
  for (const LawOutcome& law : outcome.proof.laws) {
    if (law.refutation) outcome.counterexamples.push_back(counterexample_of(law, plan.variant));
  }
  outcome.seconds = std::chrono::duration<double>(ProofClock::now() - start).count();

  fmt::print("{}", json ? format_json(to_json(outcome)) : to_text(outcome));
  save_counterexamples(request, plan, outcome.counterexamples, json);
  const Verdict verdict = overall_verdict(outcome);
  if (verdict == Verdict::proved) return Exit::ok;
  return verdict == Verdict::refuted ? Exit::broken : Exit::no_verdict;
}

}  // namespace starmerge
