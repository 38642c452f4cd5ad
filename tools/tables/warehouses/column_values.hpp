#pragma once

#include "tools/stores/fact_rows.hpp"
#include "tools/tables/format.hpp"
#include "tools/tables/warehouses/source.hpp"

// Reading respells a column by its distinct values, all of them, wherever its rows lie.

namespace starmerge {

/// A table that is being read. `loaded` has its columns, and `rows` their cells.
struct TableInReading {
  LoadedTable loaded;
  SharedRows rows;
  Dictionary& dictionary;
  /// Without the name of the table.
  std::vector<Respelling> respellings{};

  const Attribute& name(std::size_t column) const { return loaded.table.columns[column].name; }

  /// Replaces each of these values of the column by `respell(text, first_row)`.
  template <class Respell>
  void respell(std::size_t column, const std::vector<ValueCount>& values, Respelling::Why why,
               Respell respell) {
    CellMap<Code, Code> map;
    Respelling noted{"", name(column), why};
    for (const ValueCount& one : values) {
      const Code to = dictionary.intern(respell(dictionary.text(one.value), one.first_row));
      if (to != one.value) noted.changes.push_back({one.value, map[one.value] = to});
    }
    respellings.push_back(std::move(noted));
    rows = rows->replaced(column, map);
  }
};

/// Gives the values of the columns that are declared as dates or integers their one spelling.
/// Refuses a value that is not of its type, and a date that could be either of two.
void apply_column_types(TableInReading& table, const TableSettings& settings);

/// Takes currency signs, brackets and trailing minuses off the measures and the columns that are
/// declared as numbers, and makes percentages fractions. A column with two currencies stays as it
/// is. Returns the unit that each column had.
std::map<Attribute, std::string> respell_amounts(TableInReading& table,
                                                 const TableSettings& settings,
                                                 const std::vector<Attribute>& measures);

/// Rewrites decimal commas and thousands marks as plain numbers: in `measures`, in columns that are
/// declared as numbers, and in others but `keys` that clearly hold nothing else. Refuses a measure
/// that could be either of two numbers, and notes one that is no number.
void respell_numbers(TableInReading& table, const TableSettings& settings,
                     const std::vector<Attribute>& keys, const std::vector<Attribute>& measures,
                     Findings& findings);

}  // namespace starmerge
