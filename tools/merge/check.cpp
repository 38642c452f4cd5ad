#include <fmt/format.h>

#include "algorithms/merge_star.hpp"
#include "invariants/equivalence.hpp"
#include "invariants/specification/09_merge_star.hpp"
#include "tools/merge/schedule.hpp"
#include "tools/report/json/json_reports.hpp"
#include "tools/report/report_folder.hpp"
#include "tools/report/summary/verdicts.hpp"
#include "tools/report/terminal/terminal_reports.hpp"
#include "tools/support/system/terminal.hpp"

namespace starmerge {
namespace {

/// The specification's code takes cubic time.
constexpr std::size_t most_rows_for_specification = 100;

bool is_small(const Counterexample& found) {
  std::size_t rows = 0;
  for (const auto* side : {&found.left, &found.right}) {
    for (const auto& dimension : side->dimensions) rows += dimension.table.rows();
    for (const auto& fact : side->facts) rows += fact.table.rows();
  }
  return rows <= most_rows_for_specification;
}

/// The earlier steps only make its sides. Only `merge` reports doubts, since most need the merged
/// facts.
MergeStep last_step(const PairRequest& request, Intake& intake) {
  for (Schedule steps(request, answers_in(request), intake);;) {
    MergeStep step = steps.next();
    steps.require_mergeable(step);
    if (step.is_last) return step;
    steps.run(step);
    steps.keep(std::move(step));
  }
}

Warehouse<Code> with_rows(Warehouse<Code> side, std::vector<SharedRows> rows) {
  for (std::size_t i = 0; i < rows.size(); ++i) move_cells(std::move(rows[i]), side.facts[i].table);
  return side;
}

/// Adds the right result, and with `exact` how the checked one differs from it.
void compare(Counterexample& found, Verdicts& verdicts, bool exact, Dictionary& dictionary) {
  show_progress("Merging, to compare");
  ExactArithmetic numbers(dictionary);
  // The reference runs in any case, since its refusals name the place and the remedy.
  auto [expected, log] = merge_star(found.left, found.right, found.options, numbers);
  if (exact) {
    verdicts.compared = Verdicts::Compared::with_reference;
    if (is_small(found)) {
      verdicts.compared = Verdicts::Compared::with_specification;
      spec::Run run{found.options};
      expected = spec::merge_stars(found.left, found.right, numbers, run);
    }
    std::ranges::move(differences(expected, *found.actual, numbers),
                      std::back_inserter(verdicts.violations));
  }
  found.refused = found.options.on_conflict == OnConflict::fail && log.has_conflicts();
  if (!found.refused) found.expected = std::move(expected);
}

}  // namespace

Exit run_check(const CheckRequest& request, bool json) {
  const bool wants_report = !request.report.empty();
  if (wants_report) require_report_folder(request.report);
  Intake intake;
  Dictionary& dictionary = *intake.dictionary;
  MergeStep step = last_step(request.pair, intake);
  Plan& plan = step.plan;
  Warehouse<Code> result = intake.read_result(request.merged).warehouse;
  warn_of(intake.findings);
  Warehouse<Code> shown{result.name, result.dimensions};
  for (const Fact<Code>& fact : result.facts) shown.facts.push_back(without_rows(fact));
  result = as_merged(std::move(result), plan.presentation, dictionary);
  std::optional<std::vector<std::string>> imbalances;
  if (step.past_a_limit) {
    // The laws still judge what they can.
    warn(step.past_a_limit->what());
  } else {
    imbalances = account_of(step, step.dimensions.log, result.dimensions, shown, dictionary).faults;
  }
  step.left = step.right = {};

  Counterexample found{.title = request.merged + " is not a right merge of its inputs",
                       .dictionary = intake.dictionary,
                       .left = with_rows(std::move(plan.left), std::move(plan.left_rows)),
                       .right = with_rows(std::move(plan.right), std::move(plan.right_rows)),
                       .options = plan.options,
                       .actual = std::move(result)};
  ExactArithmetic numbers(dictionary);
  show_progress("Checking: tracing each row from the inputs");
  Verdicts verdicts = check_laws_in_parallel(
      trace(found.left, found.right, *found.actual, found.options, numbers), numbers);
  verdicts.imbalances = std::move(imbalances);
  if (request.exact || (wants_report && !verdicts.violations.empty())) {
    compare(found, verdicts, request.exact, dictionary);
  }
  found.violations = verdicts.violations;

  show_progress("");
  fmt::print("{}", json ? format_json(check_json(found, verdicts)) : format_check(found, verdicts));
  std::vector<Counterexample> failures;
  if (!found.violations.empty()) failures.push_back(std::move(found));
  deliver_report(request.report, failures, intake.files, json);
  if (verdicts.of_all() == Verdicts::Of::undecided) return Exit::no_verdict;
  return verdicts.of_all() == Verdicts::Of::holds ? Exit::ok : Exit::broken;
}

}  // namespace starmerge
