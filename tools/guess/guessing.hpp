#pragma once

#include "tools/guess/matching/guess.hpp"
#include "tools/merge/plan/plan.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"

namespace starmerge {

/// Some things show only in what the merge of the dimensions completed. Says whether it changed the
/// guess, which must then be applied again. `cautious` leaves no thin order or cell.
bool revise_guess(Guess& guess, const Plan& plan, const Merged<Code>& merged, bool cautious,
                  const Dictionary& dictionary);

/// The matching file, with the suggestions, and with the doubts' answers as `questions`.
Json matching_file_of(const Guess& guess, const Doubts& doubts);

}  // namespace starmerge
