
#include <fmt/format.h>

#include "tools/conformance/fuzzing.hpp"
#include "tools/conformance/runs.hpp"
#include "tools/reports/json/json_reports.hpp"
#include "tools/reports/report_folder.hpp"
#include "tools/reports/terminal/terminal_reports.hpp"
#include "tools/system/terminal.hpp"

namespace starmerge {

Exit run_fuzz(const FuzzRequest& request, bool json) {
  const Implementation& implementation = request.implementation;
  require_command(implementation);
  if (!request.report.empty()) require_report_folder(request.report);
  FuzzResult result =
      fuzz(request.plan, [&](const Fixture& one) { return run_case(one, implementation); });

  const bool has_passed = !result.failure && result.passed > 0;
  Json summary{{"conforms", has_passed},
               {"seed", request.plan.seed},
               {"passed", result.passed},
               {"skipped", result.skipped}};
  std::string text = fmt::format("Seed {}: {} pairs passed, and {} were skipped.\n",
                                 request.plan.seed, result.passed, result.skipped);
  std::vector<Counterexample> failures;
  if (result.failure) {
    Counterexample& found = failures.emplace_back(std::move(result.failure->counterexample));
    found.replay = fmt::format(
        "starmerge fuzz --seed {} --cases {} --timeout {}{}{} -- {}", request.plan.seed,
        result.passed + result.skipped + 1, implementation.timeout,
        request.plan.extensions ? " --extensions" : "",
        implementation.laws_only ? " --laws-only" : "", shell_words(implementation.command));
    summary.update({{"status", name_of(result.failure->status)},
                    {"rows", result.rows_after},
                    {"counterexample", to_json(found)}});
    text += fmt::format("The next one did not. It shrank from {} rows to {}.\n\n{}",
                        result.rows_before, result.rows_after, format_counterexample(found));
  } else if (!has_passed) {
    warn("no case passed, so this is not a pass");
  }
  fmt::print("{}", json ? format_json(summary) : text);
  deliver_report(request.report, failures, {}, json);
  return has_passed ? Exit::ok : Exit::broken;
}

}  // namespace starmerge
