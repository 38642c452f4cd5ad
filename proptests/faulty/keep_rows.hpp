#pragma once

#include "model/table.hpp"

namespace starmerge::faulty {

template <Cell C, class Predicate>
Table<C> keep_rows(const Table<C>& table, Predicate is_kept) {
  Table<C> kept;
  for (const auto& column : table.columns) kept.add(column.name);
  for (Row row = 0; row < table.rows(); ++row) {
    if (!is_kept(row)) continue;
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
      kept.columns[i].cells.push_back(table.columns[i].cells[row]);
    }
  }
  return kept;
}

}  // namespace starmerge::faulty
