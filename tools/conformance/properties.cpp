#include <fmt/ranges.h>

#include "model/refusal.hpp"
#include "tools/conformance/property_runs.hpp"
#include "tools/conformance/runs.hpp"
#include "tools/report/json/json_reports.hpp"
#include "tools/report/report_folder.hpp"
#include "tools/report/terminal/terminal_reports.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// Properties that run together.
struct PropertyGroup {
  std::vector<const Property*> properties;
  bool needs_merges = true;
};

std::vector<PropertyGroup> chosen_groups(const PropertiesRequest& request) {
  std::vector<PropertyGroup> groups(1);
  for (const Property& one : single_run_properties()) groups[0].properties.push_back(&one);
  for (const Property& one : several_run_properties()) groups.push_back({{&one}});
  if (request.implementation.command.empty()) {
    for (const Property& one : representation_properties()) groups.push_back({{&one}, false});
  }
  Levels names;
  for (PropertyGroup& group : groups) {
    std::erase_if(group.properties, [&](const Property* one) {
      names.emplace_back(one->name);
      return !request.only.empty() && !has_level(request.only, names.back());
    });
  }
  for (const std::string& name : request.only) {
    if (!has_level(names, name))
      throw Refusal("--only", "there is no property " + in_quotes(name),
                    fmt::format("Use one of {}", fmt::join(names, ", ")));
  }
  std::erase_if(groups, [](const PropertyGroup& group) { return group.properties.empty(); });
  return groups;
}

std::string_view verdict_of(const PropertyTally& tally, std::size_t cases) {
  if (tally.has_failed()) return "failed";
  return tally.cases < cases ? "no verdict" : tally.applied == 0 ? "vacuous" : "passed";
}

void print_property_line(std::string_view name, std::string_view cases, std::string_view applied,
                         std::string_view verdict) {
  fmt::print("{:<20}  {:>9}  {:>9}  {}\n", name, cases, applied, verdict);
  static_cast<void>(std::fflush(stdout));
}

std::string replay_of(const PropertyTally& failed, const FuzzPlan& plan,
                      const Implementation& given) {
  return fmt::format("starmerge properties --only {} --seed {} --cases {} {}{}",
                     failed.property->name, plan.seed, failed.cases,
                     plan.extensions ? "--extensions" : "--no-extensions",
                     given.command.empty() ? "" : " " + given.arguments());
}

}  // namespace

Exit run_properties(const PropertiesRequest& request, bool json) {
  const std::vector<PropertyGroup> groups = chosen_groups(request);
  Implementation tested = request.implementation;
  if (tested.command.empty())
    tested = {{own_program(), "adapter", "--long-lived"}, tested.timeout, false, true};
  Runner runner(tested);
  if (!request.report.empty()) require_report_folder(request.report);
  FuzzPlan plan = request.plan;
  offer_extensions(plan,
                   request.implementation.command.empty() ? request.extensions.value_or(true)
                                                          : request.extensions,
                   [&](const Fixture& one) { return runner.run(one); });

  if (!json) print_property_line("Property", "Cases", "Applied", "Verdict");
  Json lines = Json::array();
  std::size_t passed = 0;
  std::optional<std::pair<PropertyRun, PropertyTally>> first_failure;
  for (const PropertyGroup& group : groups) {
    const PropertyRun run(plan, group.needs_merges ? &runner : nullptr);
    const std::vector<PropertyTally> tallies = run.run(group.properties);
    for (const PropertyTally& tally : tallies) {
      const std::string_view verdict = verdict_of(tally, plan.cases);
      passed += verdict == "passed" ? 1U : 0U;
      lines.push_back({{"name", tally.property->name},
                       {"statement", tally.property->statement},
                       {"cases", tally.cases},
                       {"applied", tally.applied},
                       {"verdict", verdict}});
      if (!json)
        print_property_line(tally.property->name, with_commas(tally.cases),
                            with_commas(tally.applied), verdict);
      // What ended the run explains the properties that have no verdict.
      if (tally.has_failed() && (!first_failure || is_breakdown(tally.status)))
        first_failure.emplace(run, tally);
    }
    if (std::ranges::any_of(tallies, is_breakdown, &PropertyTally::status)) break;
  }

  Json summary{{"passed", passed == lines.size()},
               {"seed", plan.seed},
               {"extensions", plan.extensions},
               {"options", plan.options},
               {"properties", lines}};
  std::string text =
      fmt::format("\nSeed {}: {} of {} passed. A pass is a sample, and not a proof.\n", plan.seed,
                  passed, counted(lines.size(), "property", "properties"));
  if (!first_failure &&
      std::ranges::all_of(lines, [](const Json& line) { return line["applied"] == 0; }))
    text += "None applied. They all need the command to offer the operation merge_stars.\n";
  else if (!plan.extensions && !request.extensions)
    text += "Extensions were left out, since the command did not pass a small case with them.\n";
  std::vector<Counterexample> failures;
  if (first_failure) {
    const auto& [run, tally] = *first_failure;
    Counterexample& found = failures.emplace_back(run.counterexample(tally));
    found.replay = replay_of(tally, plan, request.implementation);
    summary["counterexample"] = to_json(found);
    text += "\n" + format_counterexample(found, Tables::shown);
  }
  fmt::print("{}", json ? format_json(summary) : text);
  deliver_report(request.report, failures, {}, json);
  return first_failure ? Exit::broken : passed < lines.size() ? Exit::no_verdict : Exit::ok;
}

}  // namespace starmerge
