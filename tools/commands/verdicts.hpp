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

}  // namespace starmerge
