#include <fmt/format.h>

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

Exit report_doubts(const Doubts& doubts, bool json) {
  show_progress("");
  if (json) print_json({{"written", false}, {"doubts", doubts_json(doubts)}});
  fmt::print(stderr, "{}Nothing was written, because of --strict.\n",
             format_doubts(doubts, doubts.size()));
  return Exit::broken;
}

Exit report_result(const MergeSummary& summary, const MergeRequest& request, bool json) {
  request.verbose ? warn_of(summary.findings) : warn_briefly_of(summary.findings);
  const Detail detail = request.verbose ? Detail::all : Detail::one_screen;
  fmt::print("{}",
             json ? format_json(to_json(summary))
                  : format_summary(summary, detail) + "Wrote " + printable(request.output) + "\n");
  return Exit::ok;
}

MergeSummary audit(const MergeRun& run, const Plan& plan, const Intake& intake, bool with_laws) {
  MergeSummary summary = with_laws ? summarize_and_check(run, *intake.dictionary) : summarize(run);
  summary.findings.insert(summary.findings.begin(), intake.findings.begin(), intake.findings.end());
  summary.decisions = plan.decisions.reasons;
  summary.suggestions = plan.suggestions;
  summary.matching = plan.file();
  summary.doubts = plan.decisions.doubts;
  return summary;
}

}  // namespace

Exit run_merge(const MergeRequest& request, bool json) {
  // A place that cannot be written is refused before any work.
  ResultOutput output(request.output, request.writing, request.force,
                      {request.pair.left, request.pair.right});

  Intake intake;
  Dictionary& dictionary = *intake.dictionary;
  Plan plan = read_and_decide(request.pair, intake);
  output.protect(intake.files);

  show_progress("Merging");
  auto [merged, thin] = settle(plan, request.pair.cautious, Extent::everything, dictionary);
  const MergeRun run{plan.left, plan.right, merged.warehouse, merged.log, plan.options, dictionary};
  if (plan.options.on_conflict == OnConflict::fail && merged.log.has_conflicts())
    return report_conflicts(run, json);
  if (request.strict && !plan.decisions.doubts.empty())
    return report_doubts(plan.decisions.doubts, json);
  if (const std::size_t more = count_ragged_cells(plan, merged, dictionary); more > 0) {
    intake.findings.push_back({{}, found::RaggedCells{more}, Remedy::complete_ragged});
  }

  MergeSummary summary = audit(run, plan, intake, !request.no_check);
  summary.thin = std::move(thin);
  if (summary.verdicts && !summary.verdicts->violations.empty())
    return report_own_fault(run, summary.verdicts->violations, intake, json);

  write_merge_reports(output.reports(), run, summary);
  output.commit(restore(std::move(merged.warehouse), plan.disguises, dictionary), dictionary);

  return report_result(summary, request, json);
}

}  // namespace starmerge
