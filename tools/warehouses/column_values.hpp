#pragma once

#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "tools/formats/format.hpp"

namespace starmerge {

/// A value of a column, with the first row that has it.
struct ColumnValue {
  Code code;
  Row row;
};

/// Each value but the empty cell, once, in the order of the rows.
inline std::vector<ColumnValue> distinct_values(const std::vector<Code>& cells) {
  boost::unordered_flat_map<Code, Row> seen;
  std::vector<ColumnValue> values;
  for (Row row = 0; row < cells.size(); ++row) {
    if (!cells[row].empty() && seen.try_emplace(cells[row], row).second) {
      values.push_back({cells[row], row});
    }
  }
  return values;
}

/// Replaces each value by `respell(text, first_row)`, which is called once for it.
template <class Respell>
void respell_values(std::vector<Code>& cells, Dictionary& dictionary, Respell respell) {
  boost::unordered_flat_map<Code, Code> respelled{{Code{}, Code{}}};
  for (Row row = 0; row < cells.size(); ++row) {
    const auto [known, is_new] = respelled.try_emplace(cells[row]);
    if (is_new) known->second = dictionary.intern(respell(dictionary.text(cells[row]), row));
    cells[row] = known->second;
  }
}

/// Gives the values of the columns that are declared as dates or integers their one spelling.
/// Refuses a value that is not of its type, and a date that could be either of two.
void apply_column_types(LoadedTable& loaded, const TableSettings& settings, Dictionary& dictionary);

/// Takes currency signs, brackets and trailing minuses off the measures and the columns that are
/// declared as numbers, and makes percentages fractions. A column with two currencies stays as it
/// is. Returns the unit that each column had.
std::map<Attribute, std::string> respell_amounts(LoadedTable& loaded, const TableSettings& settings,
                                                 const std::vector<Attribute>& measures,
                                                 Dictionary& dictionary);

/// Rewrites decimal commas and thousands marks as plain numbers: in `measures`, in columns that are
/// declared as numbers, and in others but `keys` that clearly hold nothing else. Refuses a measure
/// that could be either of two numbers, and notes one that is no number.
void respell_numbers(LoadedTable& loaded, const TableSettings& settings,
                     const std::vector<Attribute>& keys, const std::vector<Attribute>& measures,
                     Dictionary& dictionary, Findings& findings);

}  // namespace starmerge
