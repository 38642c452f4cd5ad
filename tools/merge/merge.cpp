#include <fmt/ranges.h>

#include "tools/guess/matching/reading_doubts.hpp"
#include "tools/merge/ask.hpp"
#include "tools/merge/result_tables.hpp"
#include "tools/merge/schedule.hpp"
#include "tools/report/json/json_reports.hpp"
#include "tools/report/merge_reports.hpp"
#include "tools/report/terminal/terminal_reports.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

Exit report_conflicts(const MergeRun& run, const std::string& sides, bool json) {
  show_progress("");
  if (json) print_json({{"written", false}, {"conflicts", first_conflicts_json(run)}});
  fmt::print(stderr, "{}Nothing was written. Choose --on-conflict left, right or sum to go on.\n{}",
             format_conflicts(run), sides);
  return Exit::broken;
}

Exit report_own_fault(const MergeRun& run, const Violations& violations, const Intake& intake,
                      bool json) {
  const Counterexample fault{.title = "The merge breaks a law",
                             .dictionary = intake.dictionary,
                             .left = run.left,
                             .right = run.right,
                             .options = run.options,
                             .actual = run.merged,
                             .violations = violations};
  show_progress("");
  if (json) print_json({{"written", false}, {"counterexample", to_json(fault)}});
  fmt::print(stderr, "{}Nothing was written. This is a fault in starmerge: please report it.\n",
             format_counterexample(fault));
  return Exit::broken;
}

Exit report_imbalance(const std::vector<std::string>& faults, bool json) {
  show_progress("");
  if (json) print_json({{"written", false}, {"account", account_json(faults)}});
  fmt::print(stderr, "{}Nothing was written. This is a fault in starmerge: please report it.\n",
             format_account(faults));
  return Exit::broken;
}

Exit report_result(const MergeReports& reports, const MergeRequest& request, bool json) {
  request.verbose ? warn_of(reports.findings()) : warn_briefly_of(reports.findings());
  const Detail detail = request.verbose ? Detail::all : Detail::one_screen;
  fmt::print("{}", json ? format_json(reports.json())
                        : reports.text(detail) + "Wrote " + printable(request.output) + "\n");
  return Exit::ok;
}

/// Whether the merge may not go on past these.
bool stops_at(const Doubts& doubts, const MergeRequest& request) {
  const bool is_exact = request.pair.is_exact();
  return request.strict.value_or(!is_exact)
             ? !doubts.empty()
             : !is_exact && std::ranges::any_of(doubts, &Doubt::stops);
}

OpenQuestions about_all_inputs(Doubt doubt, const MergeRequest& request) {
  return {{std::move(doubt)},
          {1, 2, 2},
          fmt::format("The inputs are {}.\n",
                      printable(fmt::to_string(fmt::join(request.pair.inputs(), ", "))))};
}

/// The whole merge, as far as these answers take it.
std::variant<Exit, OpenQuestions> try_merge(const MergeRequest& request, const Answers& answers,
                                            bool json) try {
  // First, so that it outlasts the engines, whose working files lie beside it.
  std::optional<ResultOutput> output;
  Intake intake(request.engines);
  open_output(output, request, intake);
  Schedule steps(request.pair, answers, intake);
  MergeReports reports(output->reports(), steps.names());

  Dictionary& dictionary = *intake.dictionary;
  for (bool is_done = false; !is_done;) {
    MergeStep step = steps.next();
    is_done = step.is_last;
    if (is_done) output->protect(intake.files);

    const Reconciliation reconciled = steps.examine(step);
    const std::string sides = fmt::format("The left is {}, and the right is {}.\n",
                                          printable(title_of(step.left, steps.names())),
                                          printable(title_of(step.right, steps.names())));
    if (stops_at(reconciled.doubts, request))
      return OpenQuestions{reconciled.doubts, step.place(), sides};
    if (!step.run) require_pairable(step.plan.left, step.plan.right);
    MergeRun& run = *step.run;
    if (run.options.on_conflict == OnConflict::fail && count_conflicts(run) > 0)
      return report_conflicts(run, steps.has_several() ? sides : "", json);

    MergeSummary summary = summarize(run);
    if (!request.no_check) {
      const Verdicts& verdicts = summary.verdicts.emplace(check_run(run, dictionary));
      if (!verdicts.violations.empty())
        return report_own_fault(run, verdicts.violations, intake, json);
      if (!verdicts.is_balanced()) return report_imbalance(*verdicts.imbalances, json);
    }
    add_decisions(summary, std::exchange(intake.findings, {}), step.guess, reconciled);
    reports.add(step, std::move(summary));

    std::vector<Dimension<Code>> merged;
    merged.reserve(run.merged.dimensions.size());
    for (const Dimension<Code>& one : run.merged.dimensions) merged.push_back(without_rows(one));
    take_result(step, dictionary);
    Account account = account_of(step, run.log, merged, step.result.warehouse, dictionary);
    if (request.no_check) account.faults.clear();
    reports.add_changes(step, account.respellings);
    if (is_done && account.faults.empty())
      account.faults = write_result(step, request, intake, *output);
    if (!account.faults.empty()) return report_imbalance(account.faults, json);
    if (!is_done) steps.keep(std::move(step));
  }
  output->commit();
  return report_result(reports, request, json);
} catch (const NotUtf8& file) {
  return about_all_inputs(doubt_about(file), request);
} catch (const UnclearNumber& number) {
  return about_all_inputs(doubt_about(number), request);
}

}  // namespace

Exit run_merge(const MergeRequest& request, bool json) {
  Answers answers = answers_in(request.pair);
  Asker asker(request.ask, json);
  // An answer can change how the tables are read, so each starts the merge anew.
  while (true) {
    const auto outcome = try_merge(request, answers, json);
    if (const Exit* exit = std::get_if<Exit>(&outcome)) return *exit;
    const auto answer = asker.ask(std::get<OpenQuestions>(outcome));
    if (!answer) return Exit::broken;
    add_answer(answers, *answer);
  }
}

}  // namespace starmerge
