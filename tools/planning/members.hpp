#pragma once

#include "tools/decisions/keys.hpp"

namespace starmerge {

/// Decides which rows of a pair are the same members and which columns the same attributes, and
/// gives the right rows their ids. Returns the old ones, if a key replaced them. Adds the id column
/// and row of each unknown member to `unknown`.
std::optional<Rekeyed> decide_members(Matcher& matcher, Decisions& decisions,
                                      const DimensionPair& pair,
                                      std::vector<std::pair<ColumnNumber, Row>>& unknown);

}  // namespace starmerge
