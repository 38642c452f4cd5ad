#include "tools/pipeline/stages.hpp"

#include <fmt/format.h>

#include "model/pairing.hpp"
#include "tools/planning/plan.hpp"
#include "tools/reports/wording/sentences.hpp"
#include "tools/system/files.hpp"
#include "tools/system/terminal.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {

Source Intake::read(const std::string& path, Purpose purpose) {
  Source source = read_warehouse(path, *dictionary, purpose);
  files.insert(files.end(), source.files.begin(), source.files.end());
  note(source.findings);
  return source;
}

void Intake::note(const Findings& more) {
  findings.insert(findings.end(), more.begin(), more.end());
}

Plan read_and_decide(const PairRequest& request, Intake& intake) {
  Source left = intake.read(request.left);
  Source right = intake.read(request.right);
  if (request.matching != "auto" && request.matching != "exact") {
    intake.files.emplace_back(request.matching);
  }
  show_progress("Matching");
  Plan plan;
  try {
    plan = make_plan(std::move(left), std::move(right), request.matching, request.options,
                     *intake.dictionary);
    if (plan.obstacle) throw refusal_for(*plan.obstacle);
    require_pairable(plan.left, plan.right);
  } catch (const Refusal& refusal) {
    for (const auto& maybe : sentences(plan.suggestions)) warn("not applied: " + maybe);
    throw Refusal(request.left + " and " + request.right + ", " + refusal.place, refusal.problem,
                  refusal.remedy);
  }
  intake.note(plan.findings);
  intake.note(find_id_spellings(plan.left, plan.right, *intake.dictionary));
  return plan;
}

void deliver_proposal(const Json& proposal, const std::string& summary,
                      const ProposalTarget& target,
                      const std::vector<std::filesystem::path>& inputs, bool json) {
  show_progress("");
  if (target.path.empty() || target.path == "-") return print_json(proposal);
  if (std::filesystem::exists(target.path)) {
    const auto is_target = [&](const auto& input) { return equivalent(input, target.path); };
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

}  // namespace starmerge
