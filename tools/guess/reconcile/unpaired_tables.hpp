#pragma once

#include "tools/guess/matching/guess.hpp"
#include "tools/merge/plan/plan.hpp"

namespace starmerge {

/// Adds a doubt for each dimension without a partner of which the facts suggest that it has one.
void check_unpaired_tables(const Guess& guess, const Plan& plan, const Dictionary& dictionary,
                           Doubts& doubts);

}  // namespace starmerge
