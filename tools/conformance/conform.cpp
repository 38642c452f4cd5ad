#include <atomic>

#include <fmt/format.h>

#include "tools/conformance/protocol.hpp"
#include "tools/conformance/runs.hpp"
#include "tools/report/json/json_reports.hpp"
#include "tools/report/junit.hpp"
#include "tools/report/report_folder.hpp"
#include "tools/report/terminal/terminal_reports.hpp"
#include "tools/support/system/files.hpp"
#include "tools/support/system/terminal.hpp"

namespace starmerge {
namespace {

Suite chosen_suite(const ConformRequest& request) {
  Suite suite = read_suite(request.paths.empty() ? own_fixtures() : request.paths,
                           [&](const auto& id, const auto& section) {
                             return request.run.empty() || matches_any(request.run, id, section);
                           });
  if (!suite.chosen.empty()) return suite;
  throw Refusal("fixtures", "none was found", "Check the paths and any --run");
}

std::vector<ScoredCase> run_fixtures(const std::vector<Fixture>& fixtures, Runner& runner,
                                     const ConformRequest& request) {
  const auto known =
      request.known_failures.empty() ? Levels{} : read_known_failures(request.known_failures);
  std::vector<ScoredCase> cases(fixtures.size());
  std::atomic<std::size_t> done = 0;
  const auto run_one = [&](std::size_t i) {
    const std::string& id = fixtures[i].id;
    const std::string& section = fixtures[i].section;
    cases[i] = {matches_any(request.skip, id, section) ? Judgement{CaseStatus::skipped, "--skip"}
                                                       : runner.run(fixtures[i]),
                id, section, matches_any(known, id, section)};
    explain(fixtures[i], cases[i]);
    show_progress(fmt::format("{} of {} cases", ++done, fixtures.size()));
  };
  parallel_for(fixtures.size(), run_one, request.jobs);
  show_progress("");
  return cases;
}

/// A refusal passes only if the implementation does not refuse the plainest valid request too.
void discount_blind_refusals(const std::vector<Fixture>& fixtures, Runner& runner,
                             std::vector<ScoredCase>& cases) {
  std::map<std::string, bool> is_blind;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    if (fixtures[i].expected || cases[i].status != CaseStatus::passed) continue;
    const std::string operation = operation_of(fixtures[i].request);
    if (!is_blind.contains(operation)) {
      const Fixture trap{"control", "", plainest_request(operation), std::nullopt};
      is_blind[operation] = runner.run(trap).status == CaseStatus::passed;
    }
    if (!is_blind[operation]) continue;
    cases[i].status = CaseStatus::failed;
    cases[i].reason = "refuses valid inputs too";
    cases[i].counterexample.title = cases[i].id + ": the implementation " + cases[i].reason;
  }
}

}  // namespace

Exit run_conform(const ConformRequest& request, bool json) {
  Runner runner(request.implementation);
  if (!request.report.empty()) require_report_folder(request.report);
  if (!request.junit.empty()) prepare_to_write(request.junit);
  const Suite suite = chosen_suite(request);
  Scorecard card{request.name.empty() ? shell_words(request.implementation.command) : request.name,
                 request.suite_version,
                 suite.hash,
                 suite.size,
                 request.implementation.laws_only,
                 run_fixtures(suite.chosen, runner, request)};
  discount_blind_refusals(suite.chosen, runner, card.cases);

  std::vector<Counterexample> failures;
  std::vector<std::filesystem::path> files;
  for (std::size_t i = 0; i < card.cases.size(); ++i) {
    ScoredCase& one = card.cases[i];
    one.counterexample.replay =
        fmt::format("starmerge conform {} {}", shell_words(suite.chosen[i].selectors),
                    request.implementation.arguments());
    files.emplace_back(suite.chosen[i].selectors.front());
    if (one.is_bad() && !one.is_known) failures.push_back(one.counterexample);
    if (one.is_known && one.status == CaseStatus::passed)
      warn(one.id + " is a known failure, but passed");
  }
  const bool is_failing = card.conformance() == Conformance::failing;
  fmt::print("{}", json ? format_json(to_json(card)) : format_scorecard(card));
  if (is_failing && failures.empty()) warn("no case passed, so this is not a pass");
  if (!request.junit.empty()) write_file(request.junit, to_junit(card, request.name));
  deliver_report(request.report, failures, files, json);
  return is_failing ? Exit::broken : Exit::ok;
}

}  // namespace starmerge
