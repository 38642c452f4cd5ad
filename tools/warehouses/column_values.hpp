#pragma once

#include <string>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "model/dictionary.hpp"
#include "model/table.hpp"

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

}  // namespace starmerge
