#pragma once

#include "tools/merge/apply/matching_file.hpp"
#include "tools/merge/plan/plan.hpp"

namespace starmerge {

/// A plan in the making.
struct PlanDraft : Plan {
  MatchingFile file{};
  /// Entries for the matching file's `suggestions` and `questions`.
  Json suggested_lines = Json::array();
  Json open_lines = Json::array();
  /// By attribute: its first column, as a matching file names it.
  std::map<Attribute, std::string> first_columns{};
  /// Levels of counters that nothing shows to mean the same, each with its left and right column.
  std::map<Attribute, Json> untested_levels{};

  /// Takes a line, and reports why.
  JsonObject take(Line line, const std::string& table, const std::string& why);

  /// For decisive evidence. `auto` takes the line and returns it, to be carried out. The other
  /// modes guess nothing: they record the doubt, with the line as its first resolution.
  std::optional<JsonObject> take_or_doubt(Line line, const std::string& why, Doubt doubt);

  /// Reports a line that was carried out, unless it changed something.
  void note_effect(const JsonObject& line, bool has_effect);

  /// A line about a step between two attributes.
  Line step_line(const std::string& list, const Step& step) const;
};

/// Declares that `step.lower` rolls up to `step.upper`, in each dimension that has it as a level.
void declare_roll_up(PlanDraft& plan, const Step& step);

/// Carries out the lines of `links`, and then those of `facts`.
void apply_fact_lines(PlanDraft& plan);

void apply_fact_line(const JsonObject& line, PlanDraft& plan);

}  // namespace starmerge
