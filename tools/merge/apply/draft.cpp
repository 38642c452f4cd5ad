#include "tools/merge/apply/draft.hpp"

namespace starmerge {

JsonObject PlanDraft::take(Line line, const std::string& table, const std::string& why) {
  reasons.push_back({{.table = table}, found::Decision{why}});
  return file.add(std::move(line), why);
}

std::optional<JsonObject> PlanDraft::take_or_doubt(Line line, const std::string& why, Doubt doubt) {
  if (file.is_automatic()) return take(std::move(line), doubt.table, why);
  doubt.resolutions.insert(doubt.resolutions.begin(), resolution_of(Assumption::mend, {line}));
  doubts.push_back(std::move(doubt));
  return std::nullopt;
}

void PlanDraft::note_effect(const JsonObject& line, bool has_effect) {
  if (!has_effect && is_by_user(line)) findings.push_back({{line.place()}, found::IdleLine{}});
}

Line PlanDraft::step_line(const std::string& list, const Step& step) const {
  return {list, {{"lower", first_columns.at(step.lower)}, {"upper", first_columns.at(step.upper)}}};
}

void declare_roll_up(PlanDraft& plan, const Step& step) {
  for (Warehouse<Code>* side : {&plan.left, &plan.right}) {
    for (auto& dimension : side->dimensions) {
      for (auto [name, levels] : std::vector(dimension.hierarchies)) {
        const auto lower = std::ranges::find(levels, step.lower);
        if (lower == levels.end() || has_level(levels, step.upper)) continue;
        levels.erase(lower + 1, levels.end());
        levels.push_back(step.upper);
        dimension.table.add(step.upper);
        if (has_hierarchy(dimension.hierarchies, levels)) continue;
        dimension.hierarchies.push_back(
            {unused_name(dimension.hierarchies, name + "_" + step.upper), levels});
      }
    }
  }
}

}  // namespace starmerge
