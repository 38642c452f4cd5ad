#pragma once

#include "model/decimal.hpp"
#include "model/warehouse.hpp"
#include "tools/stores/fact_rows.hpp"

// All that a store says about the facts that it has merged. Summaries and doubts follow from it.

namespace starmerge {

/// One figure for each input, and one for the result.
template <class T>
struct BySide {
  T left{};
  T right{};
  T merged{};
};

/// The cells of one column.
struct ColumnTally {
  std::size_t values = 0;
  bool has_numbers = false;
  Decimal total{};
};

/// A column of the result that is no key.
struct ColumnStatistics {
  Attribute name{};
  BySide<std::size_t> values{};
  /// Exact, in their shortest spelling. Only a listed measure has them, unless it holds nothing but
  /// text, and only on the sides that have the column.
  BySide<std::optional<std::string>> totals{};
  std::size_t conflicts = 0;
  /// The fused rows whose two values `sum` could not add, and the values of the first.
  std::size_t texts_in_sums = 0;
  std::vector<std::string> first_texts{};
};

/// A fact of the result.
struct FactStatistics {
  BySide<std::size_t> rows{};
  /// Input rows that share a key which repeats on a side, or has an empty cell.
  std::size_t repeated_rows = 0;
  std::size_t fused_without_full_key = 0;
  std::vector<ColumnStatistics> columns{};

  std::size_t fused_rows() const { return rows.left + rows.right - rows.merged; }
  std::size_t conflicts() const {
    std::size_t count = 0;
    for (const ColumnStatistics& column : columns) count += column.conflicts;
    return count;
  }
};

/// A link of an input, and its keys for which that input's dimension has no row.
struct DanglingLink {
  bool is_left;
  std::string fact;
  Link link;
  std::vector<ValueCount> keys;
};

}  // namespace starmerge
