#pragma once

#include "tools/guess/evidence/fact_blocks.hpp"

namespace starmerge {

/// The days between the dates in a column of a fact, if it has several rows for each and the least
/// is the usual one: 1 for daily rows, and 28 or more for monthly ones. Else 0. A link's dates are
/// those of its members.
int days_between_rows(const Warehouse<Code>& side, const StoredFact& fact, std::size_t column,
                      const Dictionary& dictionary);

}  // namespace starmerge
