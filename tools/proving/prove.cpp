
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

void export_lemmas(const std::filesystem::path& folder) {
  create_folder(folder);
  for (const Lemma& lemma : all_lemmas()) {
    write_file(folder / (lemma.name + ".smt2"), to_smt_lib(lemma, LemmaForm::whole));
    write_file(folder / (lemma.name + ".twin.smt2"), to_smt_lib(lemma, LemmaForm::twin));
  }
}

Counterexample counterexample_of(const LawOutcome& law, std::optional<Fault> variant) {
  const Refutation& found = *law.refutation;
  const std::string subject =
      variant ? fmt::format("The variant {}", name_of(*variant)) : "The reference";
  Counterexample shown{.title = law.law == Law::equivalent
                                    ? subject + " differs from the reference"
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
  if (!request.export_smt.empty()) export_lemmas(request.export_smt);

  ProveOutcome outcome;
  if (asks_for_everything(request)) {
    for (const Lemma& lemma : all_lemmas()) {
      outcome.lemmas.push_back(
          {lemma, decide(lemma, LemmaForm::whole), decide(lemma, LemmaForm::twin)});
    }
  }
  if (!request.lemmas) {
    plan.settings.on_progress = ProofProgressLine();
    outcome.proof = prove(plan.variant ? faulty_subject(*plan.variant) : reference_subject(),
                          plan.bounds, plan.settings);
    show_progress("");
  }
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
