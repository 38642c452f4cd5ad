#pragma once

#include "invariants/trace.hpp"

// How a result's dimensions depart from what is expected. Each kind of departure belongs to one
// law.

namespace starmerge::laws {

/// Where a hierarchy, tie or column stands that is either there but not expected, or expected but
/// not there.
struct Standing {
  bool is_column;
  /// An input has it.
  bool is_original;
  /// It is expected before pruning.
  bool is_built;
  bool is_there;
};

/// Blames each hierarchy, tie and column that only one of the result and the expected one has, and
/// whose standing `is_wrong`.
template <Cell C, class IsWrong>
Violations departures(const Trace<C>& traced, Law law, const char* fault, IsWrong is_wrong) {
  Violations found;
  for (const auto& dimension : traced.dimensions) {
    if (!dimension.result || !dimension.expected) continue;
    const ExpectedDimension<C>& expected = *dimension.expected;
    const auto compare = [&](std::string_view kind, auto spec::Schema::* parts, auto levels_of) {
      if (dimension.schema.*parts == expected.kept.*parts) return;
      for (const auto& part : spec::join(dimension.schema.*parts, expected.kept.*parts)) {
        const auto is_in = [&](const spec::Schema& schema) {
          return (schema.*parts).contains(part);
        };
        if (is_in(expected.kept) == is_in(dimension.schema)) continue;
        if (!is_wrong(Standing{kind == "column", is_in(expected.original), is_in(expected.built),
                               is_in(dimension.schema)}))
          continue;
        const Levels& levels = levels_of(part);
        note(found, {law,
                     dimension.name(),
                     "the " + std::string(kind) + " " + to_string(levels) + fault,
                     {dimension.in_result()},
                     levels});
      }
    };
    compare("hierarchy", &spec::Schema::hierarchies, std::identity{});
    compare("weak attribute", &spec::Schema::ties,
            [](auto& tie) { return Levels{tie.first, tie.second}; });
    compare("column", &spec::Schema::columns, [](auto& column) { return Levels{column}; });
  }
  return found;
}

/// Blames each cell that no input gives, that is not as expected, and that has a value or else is
/// empty.
template <Cell C>
Violations cell_departures(const Trace<C>& traced, Law law, const char* fault, bool has_value) {
  Violations found;
  for (const auto& dimension : traced.dimensions) {
    if (!dimension.expected) continue;
    for (const auto& column : dimension.columns) {
      if (!column.merged.cells) continue;
      const auto& cells = dimension.completed[column.name];
      const auto& expected = dimension.expected->table[column.name];
      for (Row row = 0; row < cells.size() && found.size() < max_violations; ++row) {
        if (cells[row] == expected[row] || dimension.origins[row].merged == no_row) continue;
        if (cells[row].empty() == has_value) continue;
        note(found, {law, dimension.name(), "'" + column.name + "'" + fault,
                     dimension.witnesses(dimension.origins[row], &column)});
      }
    }
  }
  return found;
}

}  // namespace starmerge::laws
