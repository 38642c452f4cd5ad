#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include "model/table.hpp"

namespace starmerge {

/// Hash tables over cells. Their order means nothing, so it must never reach a result.
template <Cell C, class Value>
using CellMap = boost::unordered_flat_map<C, Value>;

template <Cell C>
using CellSet = boost::unordered_flat_set<C>;

/// The values in a column.
template <Cell C>
CellSet<C> values_in(const std::vector<C>& cells) {
  CellSet<C> values;
  for (const C& cell : cells) {
    if (!cell.empty()) values.insert(cell);
  }
  return values;
}

}  // namespace starmerge
