#pragma once

#include <string>
#include <vector>

namespace starmerge {

/// A line for one of the lists in a matching file, as JSON.
struct MatchingLine {
  std::string list;
  std::string json;
};

/// A reason to think that one of the merge's premises fails, where the result depends on it. Only
/// reports/wording puts it into words, and says what each kind needs of the members below.
struct Doubt {
  enum Kind {
    // identity
    untested_ids,
    colliding_ids,
    some_ids_collide,
    renumbered_in_facts,
    other_ids,
    repeated_business_key,
    stale_references,
    several_unknowns,
    open_versions,
    // meaning
    surrogate_level,
    untested_level,
    placeholder,
    namesakes,
    not_a_level,
    // spelling
    other_spelling,
    date_order,
    abbreviations,
    cut_digits,
    other_units,
    text_in_sum,
    // roll-up
    thin_order,
    thin_cells,
    // events
    other_events,
    summed_twins,
    unfused_twins,
    fused_on_measures,
    fused_in_order,
    total_row
  };

  Kind kind;
  std::string table;
  /// Columns or tables.
  std::vector<std::string> names{};
  /// Examples, in the user's text.
  std::vector<std::string> values{};
  std::size_t count = 0;
  std::size_t among = 0;
  /// Each would settle it, one way or another.
  std::vector<MatchingLine> lines{};
};

using Doubts = std::vector<Doubt>;

}  // namespace starmerge
