#pragma once

#include "tools/guess/evidence/fact_blocks.hpp"

namespace starmerge {

/// Rows of two facts that meet on a key, and that their measures show to be the same events.
struct SameEvents {
  ColumnPairs key{};
  RowPairs rows{};
};

/// What a block of each of two facts shows.
struct EventsInBlocks {
  std::array<ProfiledTable, 2> blocks;
  /// The rows that meet on the key that the schemas suggest, whatever their measures.
  RowPairs on_key{};
  /// Whether those are the same events; and whether their measures of one name mostly differ.
  bool are_same_on_key = false;
  bool differ_on_key = false;
  /// Further rows, which meet only on another key.
  SameEvents elsewhere{};

  Comparison tables() const { return {blocks[0], blocks[1]}; }

  /// The larger of the two sets of rows that are the same events. Empty if there is none.
  RowPairs same_rows() const;
};

/// Looks for the events that both facts record. `key` has the columns that link the same dimensions
/// or have one name.
EventsInBlocks find_same_events(const StoredFact& left, const StoredFact& right,
                                const ColumnPairs& key, const Dictionary& dictionary);

/// A part of the key that identifies each event, if more of the same events would fuse on it. Else
/// the whole key.
ColumnPairs key_of_events(const StoredFact& left, const StoredFact& right, const ColumnPairs& key,
                          const EventsInBlocks& found);

}  // namespace starmerge
