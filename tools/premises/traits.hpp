#pragma once

#include "tools/decisions/keys.hpp"

namespace starmerge {

/// A left and a right column of a pair of dimensions that say the same of a member, and so can tell
/// whether two rows are one.
struct Trait {
  ColumnNumber left;
  ColumnNumber right;
  /// Their names are equal or alike. Otherwise only their values show that they belong together.
  bool is_named = false;
  /// They hold words, dates or codes. A quantity may differ between two rows of one member.
  bool is_stable = false;
  /// They give each member a name or a code of its own.
  bool is_naming = false;
};

using Traits = std::vector<Trait>;

Traits traits_of(Matcher& matcher, const DimensionPair& pair, const RowPairs& same_ids);

/// What traits say about rows that are taken for the same members.
struct Hearing {
  /// A trait agrees beyond chance; and nearly always, though strangers seldom share it.
  bool supports = false;
  bool supports_closely = false;
  /// A stable trait that mostly disagrees, and is no translation. A naming one, if any is.
  const Trait* objector = nullptr;
  /// Whether ordinary changes of members cannot explain its disagreement.
  bool objects_firmly = false;
};

Hearing hear(Matcher& matcher, const Traits& traits, const RowPairs& rows);

/// A key by which the rows of the two sides can be paired, other than their ids.
struct KeyProposal {
  MemberKey key;
  KeyMatch match;
  /// The pairs whose ids differ.
  std::size_t moved = 0;
  /// Whether it surely identifies members, given that the ids do not; and even without that.
  bool is_credible = false;
  bool is_compelling = false;
  /// Whether so many members meet that chance is no explanation.
  bool is_striking = false;
};

/// The day, for two calendars. Else the best key, if it pairs more rows of other ids than of equal
/// ones.
std::optional<KeyProposal> propose_key(Matcher& matcher, const DimensionPair& pair,
                                       const Traits& traits);

}  // namespace starmerge
