#include <atomic>
#include <map>

#include <fmt/format.h>

#include "tools/conformance/junit.hpp"
#include "tools/conformance/runs.hpp"
#include "tools/reports/json/json_reports.hpp"
#include "tools/reports/report_folder.hpp"
#include "tools/reports/terminal/terminal_reports.hpp"
#include "tools/system/files.hpp"
#include "tools/system/parallel.hpp"
#include "tools/system/terminal.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {
namespace {

constexpr std::size_t most_failures_in_full = 3;

std::vector<Fixture> chosen_fixtures(const ConformRequest& request) {
  std::vector<Fixture> all;
  for (const auto& path :
       request.paths.empty() ? std::vector{own_fixtures().string()} : request.paths) {
    for (Fixture& one : read_fixtures(path)) {
      if (request.run.empty() || matches_any(request.run, one.id)) all.push_back(std::move(one));
    }
  }
  if (all.empty()) throw Refusal("fixtures", "none was found", "Check the paths and any --run");
  return all;
}

std::vector<Judgement> run_fixtures(const std::vector<Fixture>& fixtures,
                                    const ConformRequest& request) {
  std::vector<Judgement> results(fixtures.size());
  std::atomic<std::size_t> done = 0;
  const auto run_one = [&](std::size_t i) {
    const Fixture& fixture = fixtures[i];
    results[i] = matches_any(request.skip, fixture.id) ? Judgement{CaseStatus::skipped, "--skip"}
                                                       : run_case(fixture, request.implementation);
    results[i].counterexample.replay =
        fmt::format("starmerge conform {}{} -- {}", shell_words({fixture.file.string()}),
                    request.implementation.laws_only ? " --laws-only" : "",
                    shell_words(request.implementation.command));
    show_progress(fmt::format("{} of {} cases", ++done, fixtures.size()));
  };
  parallel_for(fixtures.size(), run_one, request.jobs);
  show_progress("");
  return results;
}

void print_failures(const std::vector<Counterexample>& failures) {
  for (std::size_t i = 0; i < failures.size(); ++i) {
    fmt::print("{}\n", i < most_failures_in_full ? format_counterexample(failures[i])
                                                 : printable(failures[i].title));
  }
}

}  // namespace

Exit run_conform(const ConformRequest& request, bool json) {
  require_command(request.implementation);
  if (!request.report.empty()) require_report_folder(request.report);
  const auto known =
      request.known_failures.empty() ? Levels{} : read_known_failures(request.known_failures);
  const std::vector<Fixture> fixtures = chosen_fixtures(request);
  const std::vector<Judgement> results = run_fixtures(fixtures, request);

  std::map<std::string_view, std::size_t> counts;
  std::vector<Counterexample> failures;
  std::vector<std::filesystem::path> files;
  Json cases = Json::array();
  for (std::size_t i = 0; i < fixtures.size(); ++i) {
    const Judgement& result = results[i];
    const bool is_known = matches_any(known, fixtures[i].id);
    if (is_known && result.status == CaseStatus::passed)
      warn(fixtures[i].id + " is a known failure, but passed");
    ++counts[is_known && result.is_bad() ? "known_failures" : name_of(result.status)];
    if (result.is_bad() && !is_known) failures.push_back(result.counterexample);
    files.push_back(fixtures[i].file);
    Json& entry =
        cases.emplace_back(Json{{"id", fixtures[i].id}, {"status", name_of(result.status)}});
    if (!result.reason.empty()) entry["reason"] = result.reason;
    if (result.is_bad())
      entry.update({{"known", is_known}, {"counterexample", to_json(result.counterexample)}});
  }
  const bool conforms = failures.empty() && counts["passed"] > 0;
  if (json) {
    Json summary{{"conforms", conforms}};
    for (const CaseStatus status : case_statuses)
      summary[std::string(name_of(status))] = counts[name_of(status)];
    summary.update({{"known_failures", counts["known_failures"]}, {"cases", cases}});
    print_json(summary);
  } else {
    print_failures(failures);
    fmt::print("{} passed, {} failed, {} crashed, {} timed out, {} skipped{}\n", counts["passed"],
               counts["failed"], counts["crashed"], counts["timed_out"], counts["skipped"],
               known.empty() ? "" : fmt::format(", {} known failures", counts["known_failures"]));
  }
  if (failures.empty() && !conforms) warn("no case passed, so this is not a pass");
  if (!request.junit.empty()) write_file(request.junit, to_junit(fixtures, results, known));
  deliver_report(request.report, failures, files, json);
  return conforms ? Exit::ok : Exit::broken;
}

}  // namespace starmerge
