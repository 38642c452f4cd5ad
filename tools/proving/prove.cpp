
#include <fmt/format.h>

#include "proptests/proofs/subject.hpp"
#include "tools/proving/counterexamples.hpp"
#include "tools/proving/output.hpp"
#include "tools/proving/request.hpp"
#include "tools/report/report_folder.hpp"
#include "tools/report/terminal/terminal_reports.hpp"
#include "tools/support/system/files.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/wording.hpp"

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
    write_file(folder / (one.name + ".smt2"), one.script);
    write_file(folder / (one.name + ".twin.smt2"), one.twin_script);
  }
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
  outcome.lists_rules = plan.settings.demands_every_rule;
  plan.settings.on_progress = ProofProgressLine();
  Subject subject = plan.variant ? faulty_subject(*plan.variant) : reference_subject();
  std::optional<AnyAnswers> any_answers;
  if (asks_for_everything(request)) {
    any_answers = orders_with_any_answers(quick_bounds());
    subject.possible_results = any_answers->possible_results;
  }
  if (!request.lemmas) outcome.proof = prove(subject, plan.bounds, plan.settings);
  // Theorems about code that is not proved within the bounds would say nothing of it.
  const bool goes_on = any_answers && overall_verdict(outcome) == Verdict::proved;
  if (goes_on || !request.export_smt.empty()) {
    show_progress("Proving for any schema and any number of rows");
    const std::vector<Theorem> theorems = theorems_for_any_schema();
    if (!request.export_smt.empty()) export_lemmas(request.export_smt, theorems);
    if (goes_on) outcome.lemmas = theorems;
    if (goes_on) outcome.lemmas.push_back(any_answers->theorem);
  }
  show_progress("");
  outcome.counterexamples = counterexamples_of(subject, outcome.proof, plan.settings);
  outcome.seconds = std::chrono::duration<double>(ProofClock::now() - start).count();

  fmt::print("{}", json ? format_json(to_json(outcome)) : to_text(outcome));
  save_counterexamples(request, plan, outcome.counterexamples, json);
  const Verdict verdict = overall_verdict(outcome);
  if (verdict == Verdict::proved) return Exit::ok;
  return verdict == Verdict::refuted ? Exit::broken : Exit::no_verdict;
}

}  // namespace starmerge
