#include <fmt/format.h>

#include "algorithms/merge_star.hpp"
#include "tools/pipeline/stages.hpp"
#include "tools/reports/json/json_reports.hpp"
#include "tools/reports/report_folder.hpp"
#include "tools/reports/terminal/terminal_reports.hpp"
#include "tools/system/terminal.hpp"
#include "tools/text/wording.hpp"
#include "tools/warehouses/write_warehouse.hpp"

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

Exit report_result(const MergeSummary& summary, const std::string& output, bool json) {
  warn_of(summary.findings);
  fmt::print("{}", json ? format_json(to_json(summary))
                        : format_summary(summary) + "Wrote " + printable(output) + "\n");
  return Exit::ok;
}

Merged<Code> merge_as_planned(const Plan& plan, Dictionary& dictionary) {
  show_progress("Merging");
  ExactArithmetic numbers(dictionary);
  return merge_star(plan.left, plan.right, plan.options, numbers);
}

MergeSummary audit(const MergeRun& run, const Plan& plan, const Intake& intake, bool with_laws) {
  MergeSummary summary = with_laws ? summarize_and_check(run, *intake.dictionary) : summarize(run);
  summary.findings.insert(summary.findings.begin(), intake.findings.begin(), intake.findings.end());
  summary.decisions = plan.decisions;
  summary.suggestions = plan.suggestions;
  summary.matching = plan.file;
  return summary;
}

}  // namespace

Exit run_merge(const MergeRequest& request, bool json) {
  // A place that cannot be written is refused before any work.
  ResultOutput output(request.output, request.writing, request.force,
                      {request.pair.left, request.pair.right});

  Intake intake;
  const Plan plan = read_and_decide(request.pair, intake);
  output.protect(intake.files);

  auto [merged, log] = merge_as_planned(plan, *intake.dictionary);
  const MergeRun run{plan.left, plan.right, merged, log, plan.options, *intake.dictionary};
  if (plan.options.on_conflict == OnConflict::fail && log.has_conflicts())
    return report_conflicts(run, json);

  const MergeSummary summary = audit(run, plan, intake, !request.no_check);
  if (summary.verdicts && !summary.verdicts->violations.empty())
    return report_own_fault(run, summary.verdicts->violations, intake, json);

  write_merge_reports(output.reports(), run, summary);
  output.commit(restore(std::move(merged), plan.names), *intake.dictionary);

  return report_result(summary, request.output, json);
}

}  // namespace starmerge
