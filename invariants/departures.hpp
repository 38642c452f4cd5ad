#pragma once

#include "invariants/trial.hpp"

// How a result's dimensions depart from what is due. Each kind of departure belongs to one law.

namespace starmerge::laws {

/// Where a hierarchy, tie or column stands that is either there but not due, or due but not there.
struct Standing {
  bool is_column;
  /// An input has it.
  bool is_original;
  /// It is due before pruning.
  bool is_built;
  bool is_there;
};

/// Blames each hierarchy, tie and column that only one of the result and its due has, and whose
/// standing `is_wrong`.
template <Cell C, class IsWrong>
Violations departures(const Trial<C>& trial, Law law, const char* fault, IsWrong is_wrong) {
  Violations found;
  for (const auto& dimension : trial.dimensions) {
    if (!dimension.result || !dimension.due) continue;
    const Due<C>& due = *dimension.due;
    const auto compare = [&](std::string_view kind, auto spec::Schema::* parts, auto levels_of) {
      if (dimension.schema.*parts == due.kept.*parts) return;
      for (const auto& part : spec::join(dimension.schema.*parts, due.kept.*parts)) {
        const auto is_in = [&](const spec::Schema& schema) {
          return (schema.*parts).contains(part);
        };
        if (is_in(due.kept) == is_in(dimension.schema)) continue;
        if (!is_wrong(Standing{kind == "column", is_in(due.original), is_in(due.built),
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

/// Blames each cell that no input gives, that is not as due, and that has a value or else is empty.
template <Cell C>
Violations cell_departures(const Trial<C>& trial, Law law, const char* fault, bool has_value) {
  Violations found;
  for (const auto& dimension : trial.dimensions) {
    if (!dimension.due) continue;
    for (const auto& column : dimension.columns) {
      if (!column.merged.cells) continue;
      const auto& cells = dimension.completed[column.name];
      const auto& due = dimension.due->table[column.name];
      for (Row row = 0; row < cells.size() && found.size() < max_violations; ++row) {
        if (cells[row] == due[row] || dimension.origins[row].merged == no_row) continue;
        if (cells[row].empty() == has_value) continue;
        note(found, {law, dimension.name(), "'" + column.name + "'" + fault,
                     dimension.witnesses(dimension.origins[row], &column)});
      }
    }
  }
  return found;
}

}  // namespace starmerge::laws
