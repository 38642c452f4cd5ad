#pragma once

#include "tools/planning/matcher.hpp"

namespace starmerge {

/// A right dimension whose ids were replaced, and the ids that it had.
struct Rekeyed {
  std::size_t dimension;
  ColumnCells old_ids;
  std::string note;
};

/// If a dimension of the pair names a business key: gives each right row the id of the left row
/// with that key, or else an id that the left does not use, and re-points the right facts.
std::optional<Rekeyed> apply_business_key(Matcher& matcher, const DimensionPair& pair);

}  // namespace starmerge
