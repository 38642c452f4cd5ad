#pragma once

#include "invariants/violation.hpp"
#include "model/dictionary.hpp"
#include "model/options.hpp"

namespace starmerge {

/// `check_laws`, with the laws spread over the cores.
Violations check_laws_in_parallel(const Warehouse<Code>& left, const Warehouse<Code>& right,
                                  const Warehouse<Code>& merged, const Options& options,
                                  Dictionary& dictionary);

/// Whether checking may run beside other readers of the dictionary. A sum can add to it.
inline bool checks_only_read(const Options& options) {
  return options.on_conflict != OnConflict::sum;
}

/// The laws of one run, and with `exact` equivalence to the reference too.
std::vector<Law> checked_laws(bool exact);

inline bool breaks(const Violations& violations, Law law) {
  return std::ranges::count(violations, law, &Violation::law) > 0;
}

}  // namespace starmerge
