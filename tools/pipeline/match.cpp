#include "tools/pipeline/stages.hpp"
#include "tools/reports/terminal/terminal_reports.hpp"
#include "tools/system/terminal.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {

Exit run_match(const MatchRequest& request, bool json) {
  Intake intake;
  Source left = intake.read(request.pair.left);
  Source right = intake.read(request.pair.right);
  for (const Source* side : {&left, &right}) warn_of(side->warnings);
  const Plan plan = make_plan(std::move(left), std::move(right), "auto", {}, *intake.dictionary);
  if (plan.obstacle) warn(plan.obstacle->what());
  std::string summary;
  for (const auto& note : plan.notes) summary += printable(note) + "\n";
  for (const auto& maybe : plan.suggestions) summary += printable(maybe) + "\n";
  deliver_proposal(plan.file, summary, request.target, intake.files, json);
  return Exit::ok;
}

}  // namespace starmerge
