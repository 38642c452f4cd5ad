#pragma once

#include "model/options.hpp"
#include "tools/decisions/decisions.hpp"
#include "tools/decisions/disguises.hpp"

namespace starmerge {

/// A key column that was added to a left and a right fact, to tell the side of rows that must not
/// fuse: all, or those with an empty key cell.
struct KeptApart {
  std::array<std::string, 2> facts;
  bool all_rows;
};

/// All that was decided: two warehouses in which attributes match exactly when their names are
/// equal, and the options of their merge. The algorithms guess nothing.
struct Plan {
  Warehouse<Code> left;
  Warehouse<Code> right;
  Options options{};
  Disguises disguises{};
  Decisions decisions{};
  /// The lists that say which columns are the same, as `matches_json` gives them.
  Json matches = Json::object();
  /// By attribute: its first column, as a matching file names it.
  std::map<Attribute, std::string> listed_names{};
  /// Levels of counters that nothing shows to mean the same, each with its left and right column.
  std::map<Attribute, Json> untested_levels{};
  Findings suggestions{};
  /// Set if it is open which dimensions pair.
  std::optional<Finding> open_pairing{};
  std::vector<KeptApart> kept_apart{};
  /// Of the left, and of the right.
  std::array<FactRows, 2> fact_rows{};

  AllRows& rows_of(bool is_left, const std::string& fact) const {
    return starmerge::rows_of(fact_rows.at(is_left ? 0 : 1), fact);
  }

  /// The matching file that gives this plan again.
  Json file() const;

  /// A line about a step between two attributes.
  Line step_line(const std::string& list, const Step& step) const {
    return {list, {{"lower", listed_names.at(step.lower)}, {"upper", listed_names.at(step.upper)}}};
  }
};

/// Hides all but the id of these members of the dimension.
void hide_members(Plan& plan, const Attribute& id, const CellSet<Code>& members);

/// Hides these values wherever the attribute has them.
void hide_placeholders(Plan& plan, const Attribute& attribute, const CellSet<Code>& values);

/// Declares that `step.lower` rolls up to `step.upper`, in each dimension that has it as a level.
void declare_order(Plan& plan, const Step& step);

/// Carries out a line of `facts`.
void apply_fact_line(const JsonObject& line, Plan& plan, Dictionary& dictionary);

}  // namespace starmerge
