#pragma once

#include "tools/merge/apply/matcher.hpp"

namespace starmerge {

/// What identifies a member on each side. With no columns, no member is on both.
struct MemberKey {
  std::vector<ColumnNumber> left;
  std::vector<ColumnNumber> right;
  bool operator==(const MemberKey&) const = default;
};

/// The key of a line in `keys`.
MemberKey key_in_line(const JsonObject& line, const Matcher& matcher);

/// The `business_key` that a description of the pair names, on both sides.
std::optional<MemberKey> declared_key(Matcher& matcher, const DimensionPair& pair);

/// The left and the right row of each line in `unknown`. One may be `no_row`.
RowPairs unknown_rows(const Matcher& matcher, const DimensionPair& pair);

/// A right dimension whose ids were replaced, and the ids that it had.
struct Rekeyed {
  std::size_t dimension;
  std::vector<Code> old_ids;
  /// The left column that holds the same values as the old ids, if any.
  std::optional<ColumnNumber> home;
  found::NewIds evidence;
};

/// Gives each right row the id of the left row with its key, or else an id that the left does not
/// use. Unknown members become one. The right's facts and `references` are re-pointed.
Rekeyed rekey(Matcher& matcher, const DimensionPair& pair, const MemberKey& key);

}  // namespace starmerge
