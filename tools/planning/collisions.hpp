#pragma once

#include "tools/planning/matcher.hpp"

namespace starmerge {

/// Says so when many of the `shared_rows` have one id, and most of those conflict: the ids are then
/// probably surrogates that each side numbered for itself.
std::optional<Refusal> find_collisions(const Matcher& matcher, const DimensionPair& pair,
                                       const RowPairs& shared_rows);

}  // namespace starmerge
