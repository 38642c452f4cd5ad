#include <fmt/ranges.h>

#include "tools/conformance/protocol.hpp"
#include "tools/conformance/runs.hpp"
#include "tools/report/json/json_reports.hpp"
#include "tools/report/report_folder.hpp"
#include "tools/report/terminal/terminal_reports.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {

Exit run_fuzz(const FuzzRequest& request, bool json) {
  Runner runner(request.implementation);
  if (!request.report.empty()) require_report_folder(request.report);
  FuzzPlan plan = request.plan;
  const auto run = [&](const Fixture& one) { return runner.run(one); };
  offer_extensions(plan, request.extensions, run);
  plan.operations =
      request.implementation.laws_only ? Levels{"merge_stars"} : offered_operations(run);
  FuzzResult result = fuzz(plan, run);

  const bool has_passed = !result.failure && result.passed > 0;
  Json summary{{"conforms", has_passed},        {"seed", plan.seed},
               {"extensions", plan.extensions}, {"options", plan.options},
               {"passed", result.passed},       {"skipped", result.skipped},
               {"operations", plan.operations}};
  std::string text;
  if (plan.operations != all_operations())
    text += fmt::format("Operations tested: {}.\n", fmt::join(plan.operations, ", "));
  if (!plan.extensions && !request.extensions)
    text += "Extensions were left out, since the command did not pass a small case with them.\n";
  text += fmt::format("Seed {}: {} passed, and {} skipped.\n", plan.seed,
                      counted(result.passed, "case"), counted(result.skipped, "was", "were"));
  std::vector<Counterexample> failures;
  if (result.failure) {
    explain(result.failing, *result.failure);
    const std::string operation = operation_of(result.failing.request);
    Counterexample& found = failures.emplace_back(std::move(result.failure->counterexample));
    const char* flag = plan.extensions ? "--extensions " : "--no-extensions ";
    found.replay =
        fmt::format("starmerge fuzz --seed {} --cases {} {}{}", plan.seed,
                    result.passed + result.skipped + 1, flag, request.implementation.arguments());
    summary.update({{"status", name_of(result.failure->status)},
                    {"operation", operation},
                    {"rows", result.rows_after},
                    {"counterexample", to_json(found)}});
    text += fmt::format("The next case, for {}, did not pass.", operation);
    if (result.rows_before > 0)
      text += fmt::format(" It shrank from {} to {}.", counted(result.rows_before, "row"),
                          result.rows_after);
    text += "\n\n" + format_counterexample(found, Tables::shown);
  } else if (!has_passed) {
    warn("no case passed, so this is not a pass");
  }
  fmt::print("{}", json ? format_json(summary) : text);
  deliver_report(request.report, failures, {}, json);
  return has_passed ? Exit::ok : Exit::broken;
}

}  // namespace starmerge
