#pragma once

#include "invariants/trial.hpp"

namespace starmerge::laws {

/// A star when all dimensions pair and the facts have the same key, and else a constellation. The
/// result has no table beyond those.
template <Cell C>
Violations shape(const Trial<C>& trial) {
  Violations found;
  if (trial.merged.facts.size() != trial.facts.size()) {
    const std::size_t due = trial.facts.size();
    note(found,
         {Law::shape, trial.merged.name,
          "the result should be " +
              (due == 1 ? "a star" : "a constellation of " + std::to_string(due) + " facts") +
              ", and its number of facts is " + std::to_string(trial.merged.facts.size())});
  }
  for (const Witness& table : trial.excess_tables()) {
    note(found, {Law::shape, table.table, "the inputs call for no such table", {table}});
  }
  return found;
}

}  // namespace starmerge::laws
