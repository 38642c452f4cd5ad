#include "tools/pipeline/stages.hpp"

#include "model/pairing.hpp"
#include "tools/reports/wording/doubts.hpp"
#include "tools/reports/wording/sentences.hpp"
#include "tools/system/terminal.hpp"

namespace starmerge {

Source Intake::read(const std::string& path, Purpose purpose, const HoldFact& hold) {
  Source source = read_warehouse(path, *dictionary, purpose, engines, hold);
  types.insert(types.end(), source.types.begin(), source.types.end());
  has_parquet |= source.has_parquet;
  files.insert(files.end(), source.files.begin(), source.files.end());
  findings.insert(findings.end(), source.findings.begin(), source.findings.end());
  return source;
}

Plan read_and_decide(const PairRequest& request, Intake& intake,
                     const std::array<HoldFact, 2>& hold) {
  intake.findings.clear();
  Source left = intake.read(request.left, Purpose::input, hold[0]);
  Source right = intake.read(request.right, Purpose::input, hold[1]);
  if (request.matching != "auto" && request.matching != "exact") {
    intake.files.emplace_back(request.matching);
  }
  show_progress("Matching");
  Plan plan;
  try {
    plan = make_plan(std::move(left), std::move(right), request.matching, request.options,
                     *intake.dictionary);
    if (plan.open_pairing) throw refusal_for(*plan.open_pairing);
    if (!plan.decisions.stops.empty()) throw refusal_for(plan.decisions.stops);
    require_pairable(plan.left, plan.right);
  } catch (const Refusal& refusal) {
    if (!plan.decisions.stops.empty()) plan.suggestions.clear();
    for (const auto& maybe : sentences(plan.suggestions)) warn("not applied: " + maybe);
    throw Refusal(request.left + " and " + request.right + ", " + refusal.place, refusal.problem,
                  refusal.remedy);
  }
  return plan;
}

}  // namespace starmerge
