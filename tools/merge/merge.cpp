#include <fmt/format.h>

#include "tools/merge/result_tables.hpp"
#include "tools/merge/schedule.hpp"
#include "tools/report/json/json_reports.hpp"
#include "tools/report/merge_reports.hpp"
#include "tools/report/terminal/terminal_reports.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

Exit report_conflicts(const MergeRun& run, bool json) {
  show_progress("");
  if (json) print_json({{"written", false}, {"conflicts", first_conflicts_json(run)}});
  fmt::print(stderr, "{}Nothing was written. Choose --on-conflict left, right or sum to go on.\n",
             format_conflicts(run));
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

Exit report_doubts(const Doubts& doubts, bool json) {
  show_progress("");
  if (json) print_json({{"written", false}, {"doubts", doubts_json(doubts)}});
  fmt::print(stderr, "{}Nothing was written, because of --strict.\n",
             format_doubts(doubts, doubts.size()));
  return Exit::broken;
}

Exit report_result(const MergeReports& reports, const MergeRequest& request, bool json) {
  request.verbose ? warn_of(reports.findings()) : warn_briefly_of(reports.findings());
  const Detail detail = request.verbose ? Detail::all : Detail::one_screen;
  fmt::print("{}", json ? format_json(reports.json())
                        : reports.text(detail) + "Wrote " + printable(request.output) + "\n");
  return Exit::ok;
}

/// Reports the conflicts or the doubts at which the flags say to stop, if there are any.
std::optional<Exit> report_stop(const MergeStep& step, const Doubts& doubts, const Levels& names,
                                const MergeRequest& request, bool json) {
  const MergeRun& run = *step.run;
  const bool fails = run.options.on_conflict == OnConflict::fail && count_conflicts(run) > 0;
  if (!fails && (!request.strict || doubts.empty())) return std::nullopt;
  const Exit exit = fails ? report_conflicts(run, json) : report_doubts(doubts, json);
  if (names.size() > 2) {
    fmt::print(stderr, "The left is {}, and the right is {}.\n",
               printable(title_of(step.left, names)), printable(title_of(step.right, names)));
  }
  return exit;
}

}  // namespace

Exit run_merge(const MergeRequest& request, bool json) {
  // First, so that it outlasts the engines, whose working files lie beside it.
  std::optional<ResultOutput> output;
  Intake intake(request.engines);
  open_output(output, request, intake);
  Schedule steps(request.pair, intake);
  MergeReports reports(output->reports(), steps.names());

  Dictionary& dictionary = *intake.dictionary;
  for (bool is_done = false; !is_done;) {
    MergeStep step = steps.next();
    steps.require_mergeable(step);
    is_done = step.is_last;
    if (is_done) output->protect(intake.files);

    steps.run(step);
    MergeRun& run = *step.run;
    const Reconciliation reconciled = steps.reconcile(step);
    steps.stop_at(reconciled.doubts, step);
    if (const auto exit = report_stop(step, reconciled.doubts, steps.names(), request, json))
      return *exit;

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
}

}  // namespace starmerge
