
#include <fmt/format.h>

#include "algorithms/merge_star.hpp"
#include "tools/audit/counterexample.hpp"
#include "tools/audit/merge_summary.hpp"
#include "tools/audit/verdicts.hpp"
#include "tools/pipeline/stages.hpp"
#include "tools/reports/json/json_reports.hpp"
#include "tools/reports/report_folder.hpp"
#include "tools/reports/terminal/terminal_reports.hpp"
#include "tools/system/parallel.hpp"
#include "tools/system/staged_output.hpp"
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

Exit report_own_fault(const Counterexample& counterexample, bool json) {
  show_progress("");
  if (json) print_json({{"written", false}, {"counterexample", to_json(counterexample)}});
  fmt::print(stderr, "{}Nothing was written. This is a fault in starmerge: please report it.\n",
             format_counterexample(counterexample));
  return Exit::broken;
}

MergeSummary summarize_and_check(const MergeRun& run, const Plan& plan, const Intake& intake,
                                 bool with_laws) {
  Dictionary& dictionary = *intake.dictionary;
  MergeSummary summary;
  std::optional<Violations> violations;
  const auto task = [&](std::size_t which) {
    if (which == 0) {
      summary = summarize(run);
    } else if (with_laws) {
      violations = check_laws_in_parallel(run.left, run.right, run.merged, run.options, dictionary);
    }
  };
  parallel_for(2, task, checks_only_read(run.options) ? 2 : 1);
  summary.violations = std::move(violations);
  summary.warnings.insert(summary.warnings.begin(), intake.findings.begin(), intake.findings.end());
  summary.matching_notes = plan.notes;
  summary.matching_suggestions = plan.suggestions;
  summary.matching = plan.file;
  return summary;
}

}  // namespace

Exit run_merge(const MergeRequest& request, bool json) {
  ResultOutput output(request.output, request.writing, request.force,
                      {request.pair.left, request.pair.right});
  Intake intake;
  const auto dictionary = intake.dictionary;
  const Plan plan = read_and_decide(request.pair, intake);
  output.protect(intake.files);
  const Warehouse<Code>& left = plan.left;
  const Warehouse<Code>& right = plan.right;

  show_progress("Merging");
  ExactArithmetic numbers(*dictionary);
  auto [merged, log] = merge_star(left, right, plan.options, numbers);
  const MergeRun run{left, right, merged, log, plan.options, *dictionary};
  if (plan.options.on_conflict == OnConflict::fail && log.has_conflicts()) {
    return report_conflicts(run, json);
  }
  const MergeSummary summary = summarize_and_check(run, plan, intake, !request.no_check);
  if (summary.violations && !summary.violations->empty()) {
    return report_own_fault({.title = "The merge breaks a law",
                             .dictionary = dictionary,
                             .left = left,
                             .right = right,
                             .options = plan.options,
                             .actual = merged,
                             .violations = *summary.violations},
                            json);
  }

  show_progress("Writing the reports");
  write_merge_reports(output.reports(), run, summary);
  output.commit(restore(std::move(merged), plan.names), *dictionary);

  show_progress("");
  for (const auto& warning : summary.warnings) warn(warning);
  if (json) {
    print_json(to_json(summary));
  } else {
    fmt::print("{}Wrote {}\n", format_summary(summary), printable(request.output));
  }
  return Exit::ok;
}

}  // namespace starmerge
