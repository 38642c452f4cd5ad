#include "tools/pipeline/stages.hpp"
#include "tools/reports/terminal/terminal_reports.hpp"
#include "tools/reports/wording/sentences.hpp"
#include "tools/system/terminal.hpp"

namespace starmerge {

Exit run_match(const MatchRequest& request, bool json) {
  Intake intake;
  Source left = intake.read(request.pair.left);
  Source right = intake.read(request.pair.right);
  warn_of(intake.findings);
  const Plan plan = make_plan(std::move(left), std::move(right), "auto", {}, *intake.dictionary);
  if (plan.obstacle) warn(refusal_for(*plan.obstacle).what());
  const std::string summary = format_findings(plan.decisions) + format_findings(plan.suggestions);
  deliver_proposal(plan.file, summary, request.target, intake.files, json);
  return Exit::ok;
}

}  // namespace starmerge
