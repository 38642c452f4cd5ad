#pragma once

#include "model/warehouse.hpp"
#include "tools/guess/evidence/comparison.hpp"
#include "tools/stores/fact_rows.hpp"

// A fact may be too large for memory, so two are compared on blocks: all their rows that have
// certain values in one column. If the sides share an event, its block has both rows.
namespace starmerge {

/// A fact's columns, and its rows in their store.
struct StoredFact {
  const Fact<Code>& schema;
  const FactRows& rows;
};

Profile profile_of(const FactRows& rows, std::size_t column, const Dictionary& dictionary);

Positions positions_on(const ColumnPairs& columns, bool is_left);

/// The columns that have one role in the keys of both facts.
ColumnPairs shared_key(const Warehouse<Code>& left_side, const Fact<Code>& left,
                       const Warehouse<Code>& right_side, const Fact<Code>& right);

/// How many rows could fuse on these columns.
std::size_t count_common(const StoredFact& left, const StoredFact& right, const ColumnPairs& key);

/// Whether neither fact has two rows that are equal in these columns.
bool never_repeats(const StoredFact& left, const StoredFact& right, const ColumnPairs& key);

/// Whether it is the left or the right, if only one side never repeats the key, though chance would
/// have it do so.
std::optional<bool> side_with_totals(const StoredFact& left, const StoredFact& right,
                                     const ColumnPairs& key);

/// Some of the values that a left and a right column share, as each side spells them.
struct BlockValues {
  ColumnPair columns{};
  /// How many they share in all.
  std::size_t shared = 0;
  std::array<CellSet<Code>, 2> values{};
};

/// For the few of these pairs of columns that share the most values: as many values as have about
/// `rows` rows on a side.
std::vector<BlockValues> best_block_values(const StoredFact& left, const StoredFact& right,
                                           const ColumnPairs& columns, std::size_t rows,
                                           const Dictionary& dictionary);

/// The rows with those values. Without any, it gives an even sample of each fact.
std::array<ProfiledTable, 2> read_blocks(const StoredFact& left, const StoredFact& right,
                                         const BlockValues& values, std::size_t rows,
                                         const Dictionary& dictionary);

/// The same columns without one side's rows of these pairs.
ProfiledTable without_rows_of(const ProfiledTable& table, const RowPairs& pairs, bool is_left);

}  // namespace starmerge
