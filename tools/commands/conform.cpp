#include <atomic>
#include <map>
#include <memory>

#include <fmt/core.h>

#include "tools/commands/command.hpp"
#include "tools/commands/implementation_arguments.hpp"
#include "tools/commands/report_folder.hpp"
#include "tools/conformance/junit.hpp"
#include "tools/files/file_writer.hpp"
#include "tools/support/parallel.hpp"
#include "tools/support/terminal.hpp"

namespace starmerge {
namespace {

constexpr std::size_t most_failures_in_full = 3;

struct ConformRequest {
  Implementation implementation;
  std::vector<std::string> paths{};
  std::vector<std::string> run{};
  std::vector<std::string> skip{};
  std::string known_failures{};
  std::string junit{};
  std::string report{};
  std::size_t jobs = core_count();
};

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

}  // namespace

Action define_conform(CLI::App& command, const std::vector<std::string>& tested) {
  auto request = std::make_shared<ConformRequest>(ConformRequest{{tested}});
  command.description("Run another implementation on the fixtures");
  command.add_option("fixtures", request->paths, "Files or folders (default: starmerge's own)");
  command.add_option("--run", request->run, "Only the cases whose id fits")
      ->type_name("GLOB")
      ->allow_extra_args(false);
  command.add_option("--skip", request->skip, "Skip the cases whose id fits")
      ->type_name("GLOB")
      ->allow_extra_args(false);
  command.add_option("--known-failures", request->known_failures, "Ids that may fail, one a line")
      ->type_name("FILE");
  command.add_option("-j,--jobs", request->jobs, "Cases at once (default: all cores)")
      ->check(CLI::Range(1, 256));
  command.add_option("--junit", request->junit, "Write JUnit XML here")->type_name("FILE");
  add_implementation_arguments(command, request->implementation, request->report);
  command.footer(R"(The command to test follows --.

Examples:
  starmerge conform -- python3 my_merge.py
  starmerge conform --skip 'extensions/*' --report why -- ./my_merge
  starmerge conform why/counterexample.json -- ./my_merge)");
  return [request](bool json) { return run_conform(*request, json); };
}

}  // namespace starmerge
