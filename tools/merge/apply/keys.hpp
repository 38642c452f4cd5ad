#pragma once

#include "tools/merge/apply/sides.hpp"
#include "tools/merge/matching/matching.hpp"

namespace starmerge {

/// What identifies a member on each side. With no columns, no member is on both.
struct MemberKey {
  std::vector<ColumnNumber> left;
  std::vector<ColumnNumber> right;
  bool operator==(const MemberKey&) const = default;
};

struct KeyMatch {
  /// The rows whose key each side has once. A key with an empty cell or a placeholder has none.
  RowPairs rows;
  /// Those whose key one of the sides repeats: each right row, with the first left one.
  RowPairs repeated;
};

KeyMatch match_members(const Sides& sides, const MemberKey& key);

/// Joins the columns that both descriptions name as the pair's `business_key`.
void join_declared_key(Sides& sides, const Matching& matching, const DimensionPair& pair);

/// The key that the matching lists for the pair, or else the one that a description declares.
std::optional<MemberKey> stated_key(const Sides& sides, const Matching& matching,
                                    const DimensionPair& pair);

/// Null unless the left is a result that has taken in this right dimension before.
const EarlierIds* earlier_ids(const Sides& sides, const DimensionPair& pair);

/// The left and the right row of each of its unknown members. One may be `no_row`.
RowPairs unknown_rows(const Sides& sides, const Matching& matching, const DimensionPair& pair);

/// A right dimension whose ids were replaced.
struct Rekeyed {
  std::size_t dimension;
  std::vector<Code> old_ids;
  /// Also for the ids that have no row.
  CellMap<Code, Code> new_ids{};
  /// The left column that holds the same values as the old ids, if any.
  std::optional<ColumnNumber> home{};
  bool is_by_earlier_ids = false;
  /// Absent if only the unknown member has another id.
  std::optional<found::NewIds> evidence{};
};

/// Gives each right row the id of the left row with its key, or else an id that the left has never
/// used. Unknown members become one. The right's facts and `references` are re-pointed. Nothing
/// if the ids are the key as they are.
std::optional<Rekeyed> rekey(Sides& sides, const Matching& matching, const DimensionPair& pair);

}  // namespace starmerge
