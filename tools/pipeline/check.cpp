#include <fmt/format.h>

#include "algorithms/merge_star.hpp"
#include "invariants/equivalence.hpp"
#include "tools/audit/verdicts.hpp"
#include "tools/pipeline/stages.hpp"
#include "tools/reports/json/json_reports.hpp"
#include "tools/reports/report_folder.hpp"
#include "tools/reports/terminal/terminal_reports.hpp"
#include "tools/system/terminal.hpp"

namespace starmerge {
namespace {

/// Adds what the reference gives, and with `exact` how the result differs from it.
void compare_with_reference(Counterexample& found, bool exact, Dictionary& dictionary) {
  show_progress("Merging, to compare");
  ExactArithmetic numbers(dictionary);
  auto [expected, log] = merge_star(found.left, found.right, found.options, numbers);
  if (exact) {
    for (auto& difference : differences(expected, *found.actual, numbers)) {
      found.violations.push_back(std::move(difference));
    }
  }
  found.refused = found.options.on_conflict == OnConflict::fail && log.has_conflicts();
  if (!found.refused) found.expected = std::move(expected);
}

}  // namespace

Exit run_check(const CheckRequest& request, bool json) {
  const bool wants_report = !request.report.empty();
  if (wants_report) require_report_folder(request.report);
  Intake intake;
  Plan plan = read_and_decide(request.pair, intake);
  Source result = intake.read(request.merged, Purpose::result);
  warn_of(intake.findings);

  Counterexample found{.title = request.merged + " is not a right merge of its inputs",
                       .dictionary = intake.dictionary,
                       .left = std::move(plan.left),
                       .right = std::move(plan.right),
                       .options = plan.options,
                       .actual = disguise(std::move(result.warehouse), plan.names)};
  found.violations = check_laws_in_parallel(found.left, found.right, *found.actual, found.options,
                                            *intake.dictionary);
  if (request.exact || (wants_report && !found.violations.empty())) {
    compare_with_reference(found, request.exact, *intake.dictionary);
  }

  show_progress("");
  fmt::print("{}", json ? format_json(check_json(found, request.exact))
                        : format_check(found, request.exact));
  std::vector<Counterexample> failures;
  if (!found.violations.empty()) failures.push_back(std::move(found));
  deliver_report(request.report, failures, intake.files, json);
  return failures.empty() ? Exit::ok : Exit::broken;
}

}  // namespace starmerge
