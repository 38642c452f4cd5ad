#include <memory>
#include <random>

#include <fmt/core.h>

#include "tools/commands/command.hpp"
#include "tools/commands/implementation_arguments.hpp"
#include "tools/commands/report_folder.hpp"
#include "tools/commands/whole_number.hpp"
#include "tools/conformance/fuzzing.hpp"
#include "tools/support/terminal.hpp"

namespace starmerge {
namespace {

struct FuzzRequest {
  Implementation implementation;
  FuzzPlan plan{.seed = std::random_device()()};
  std::string report{};
};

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

}  // namespace

Action define_fuzz(CLI::App& command, const std::vector<std::string>& tested) {
  auto request = std::make_shared<FuzzRequest>(FuzzRequest{{tested}});
  command.description("Run another implementation on random pairs, and shrink a failure");
  command
      .add_option("--seed", request->plan.seed,
                  "The same seed gives the same pairs (default: random)")
      ->transform(whole_number());
  command.add_option("--cases", request->plan.cases, "How many pairs (default: 500)")
      ->transform(whole_number())
      ->check(CLI::PositiveNumber);
  command.add_flag("--extensions", request->plan.extensions,
                   "Add weak attributes, never_below and several facts a side");
  add_implementation_arguments(command, request->implementation, request->report);
  command.footer(R"(The command to test follows --.

Examples:
  starmerge fuzz --report why -- python3 my_merge.py
  starmerge fuzz --seed 1 -- starmerge adapter --variant first-donor-wins)");
  return [request](bool json) { return run_fuzz(*request, json); };
}

}  // namespace starmerge
