#include <memory>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "algorithms/merge_star.hpp"
#include "invariants/equivalence.hpp"
#include "tools/commands/pair_arguments.hpp"
#include "tools/commands/report_folder.hpp"
#include "tools/commands/verdicts.hpp"
#include "tools/files/read_warehouse.hpp"
#include "tools/reports/counterexample.hpp"
#include "tools/support/terminal.hpp"

namespace starmerge {
namespace {

struct CheckRequest {
  PairArguments pair;
  std::string merged;
  std::string report;
  bool exact = false;
};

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

void print_verdicts(const Counterexample& found, bool exact, bool json) {
  std::vector laws(single_run_laws.begin(), single_run_laws.end());
  if (exact) laws.push_back(Law::equivalent);
  Json verdicts;
  std::string text;
  for (const Law law : laws) {
    const bool holds = std::ranges::count(found.violations, law, &Violation::law) == 0;
    verdicts[std::string(name_of(law))] = holds;
    text += fmt::format("{:<22}{}\n", name_of(law), holds ? "holds" : "BROKEN");
  }
  const bool all_hold = found.violations.empty();
  if (json) {
    print_json(
        {{"holds", all_hold}, {"laws", verdicts}, {"violations", to_json(found)["violations"]}});
  } else if (all_hold) {
    fmt::print("{}\nAll {} laws hold{}.\n", text, single_run_laws.size(),
               exact ? ", and the result is equivalent to the reference's" : "");
  } else {
    fmt::print("{}\n{}", text, format_counterexample(found));
  }
}

Exit run_check(const CheckRequest& request, bool json) {
  const bool wants_report = !request.report.empty();
  if (wants_report) require_report_folder(request.report);
  const auto dictionary = std::make_shared<Dictionary>();
  LoadedPair pair = load_pair(request.pair, *dictionary);
  Source result = read_warehouse(request.merged, *dictionary, Purpose::result);
  pair.files.insert(pair.files.end(), result.files.begin(), result.files.end());
  for (const auto* warnings : {&pair.warnings, &result.warnings})
    std::ranges::for_each(*warnings, warn);

  Counterexample found{.title = request.merged + " is not a right merge of its inputs",
                       .dictionary = dictionary,
                       .options = pair.options,
                       .actual = disguise(std::move(result.warehouse), pair.prepared.names)};
  found.left = std::move(pair.prepared.left);
  found.right = std::move(pair.prepared.right);
  found.violations =
      check_laws_in_parallel(found.left, found.right, *found.actual, found.options, *dictionary);
  if (request.exact || (wants_report && !found.violations.empty())) {
    compare_with_reference(found, request.exact, *dictionary);
  }
  show_progress("");

  const bool all_hold = found.violations.empty();
  print_verdicts(found, request.exact, json);
  std::vector<Counterexample> failures;
  if (!all_hold) failures.push_back(std::move(found));
  deliver_report(request.report, failures, pair.files, json);
  return all_hold ? Exit::ok : Exit::broken;
}

}  // namespace

Action define_check(CLI::App& command) {
  auto request = std::make_shared<CheckRequest>();
  command.description("Check anyone's merge against the laws");
  add_pair_arguments(command, request->pair);
  command.add_option("merged", request->merged, "The result to check")->required();
  command.add_flag("--exact", request->exact, "Also compare it with the reference's result");
  command.add_option("--report", request->report, "On a failure, write report.html here")
      ->type_name("DIR");
  command.footer(R"(Give the options that the merge was made with.

Examples:
  starmerge check north/ south/ merged/
  starmerge check left.json right.json mine.json --matching exact --exact --report why/)");
  return [request](bool json) { return run_check(*request, json); };
}

}  // namespace starmerge
