#pragma once

#include "tools/guess/evidence/comparison.hpp"

// Rows of two facts that stayed apart, though they may be the same events.
namespace starmerge {

/// The rows that are equal in a key and in the measures, and how surprising that is.
struct Copies {
  RowPairs rows;
  double surprise;
  /// How many more are equal in the key alone.
  std::size_t look_alikes;
};

Copies find_copies(const Comparison& apart, ColumnPairs key, const ColumnPairs& measures);

/// The parts of the key on which copies may meet: the columns that have values in common, those
/// without any one of them, and those on which most rows agree.
std::vector<ColumnPairs> parts_of_key(const Comparison& apart, ColumnPairs key,
                                      const ColumnPairs& measures);

}  // namespace starmerge
