#include <fmt/format.h>

#include "model/pairing.hpp"
#include "model/refusal.hpp"
#include "model/warehouse.hpp"
#include "tools/guess/guessing.hpp"
#include "tools/merge/bare_inputs.hpp"
#include "tools/merge/schedule.hpp"
#include "tools/report/merge_reports.hpp"
#include "tools/report/terminal/terminal_reports.hpp"
#include "tools/report/wording/sentences.hpp"
#include "tools/support/system/files.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// Writes the proposal and prints `summary`, or with `json` the proposal itself. It replaces a file
/// only by force, since the user may have edited it, and never one of the `inputs`.
void deliver_proposal(const Json& proposal, const std::string& summary,
                      const ProposalTarget& target,
                      const std::vector<std::filesystem::path>& inputs, bool json) {
  show_progress("");
  if (target.path.empty() || target.path == "-") return print_json(proposal);
  if (std::filesystem::exists(target.path)) {
    const auto is_target = [&](const auto& input) {
      std::error_code is_no_file;
      return equivalent(input, target.path, is_no_file);
    };
    if (std::ranges::any_of(inputs, is_target)) {
      throw Refusal(target.path, "it is an input", "Choose another file with -o");
    }
    if (!target.force) {
      throw Refusal(target.path, "it exists", "Choose another file with -o, or add --force");
    }
  }
  write_file(target.path, format_json(proposal));
  if (json) return print_json(proposal);
  fmt::print("{}Wrote {}\n", summary, printable(target.path));
}

}  // namespace

Exit run_match(const MatchRequest& request, bool json) {
  Intake intake;
  Schedule steps(request.pair, answers_in(request.pair), intake);
  Json file;
  std::string summary;
  while (true) {
    MergeStep step = steps.next();
    const Guess& guess = step.guess;
    warn_of(std::exchange(intake.findings, {}));
    const Doubts doubts = steps.examine(step).doubts;
    add_matching(file, step, steps.names(), matching_file_of(guess, doubts));
    if (steps.has_several()) {
      summary += fmt::format("{} + {}:\n", printable(title_of(step.left, steps.names())),
                             printable(title_of(step.right, steps.names())));
    }
    summary += format_doubts(doubts, doubts.size()) + format_findings(guess.reasons) +
               format_findings(guess.suggestions);
    if (step.is_last || !step.run) break;
    steps.keep(std::move(step));
  }
  deliver_proposal(file, summary, request.target, intake.files, json);
  return Exit::ok;
}

Exit run_init(const InitRequest& request, bool json) {
  ProposalTarget target = request.target;
  const std::filesystem::path home = home_of(request.source);
  if (target.path.empty()) target.path = home / "warehouse.json";
  const auto base = target.path == "-" ? home : std::filesystem::path(target.path).parent_path();

  Engines engines;
  Dictionary dictionary;
  BareInput input = survey_source(request.source, base, request.facts, {}, {request.encoding},
                                  dictionary, engines);
  describe_source(input, request.facts, dictionary);
  auto& [name, found, survey, doubts, described, tables] = input;
  std::vector<std::filesystem::path>& files = found.files;
  // A file that is no table may well be an earlier proposal.
  std::erase_if(files, [](const auto& file) { return file.extension() == ".json"; });
  for (const auto& [place, table] : tables) warn_of(table.findings);
  warn_of(found.findings);
  for (const Doubt& doubt : doubts)
    warn(doubt.table + ": " + doubt.what + ". Check the description");
  warn_of(described.findings);
  warn_of(find_made_up_ids(described.description, std::move(tables), base / "warehouse.json",
                           dictionary, engines));
  deliver_proposal(described.description, format_schema(described.warehouse), target, files, json);
  return Exit::ok;
}

}  // namespace starmerge
