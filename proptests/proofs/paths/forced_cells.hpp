#pragma once

#include "invariants/symbolic/symbol.hpp"
#include "invariants/trace.hpp"

namespace starmerge {

/// Whether each completed cell is forced, in every world and for all values on the current path: a
/// row with the same lower value has it, and all three cells are given or forced before. A world
/// obeys the roll-up, so it gives both rows that value. It never forks.
bool are_completions_forced(const Trace<Symbol>& traced);

}  // namespace starmerge
