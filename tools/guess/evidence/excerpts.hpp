#pragma once

#include "tools/guess/evidence/comparison.hpp"
#include "tools/merge/matching/doubt.hpp"

// The few rows that a question shows.
namespace starmerge {

/// The first of the pairs, each left row above its right one. The `first` columns come first, and
/// then those that have one name.
Excerpt rows_beside(const Comparison& tables, const RowPairs& pairs, ColumnPairs first);

/// Its header, with the `label` before it, and its first rows.
Excerpt first_rows(const std::string& label, const Table<Code>& table,
                   const Dictionary& dictionary);

/// Those of two tables.
Excerpt operator+(Excerpt left, const Excerpt& right);

/// Some values of a left and of a right column.
Excerpt values_beside(const Profile& left, const Profile& right);

}  // namespace starmerge
