#pragma once

#include "tools/premises/thin_evidence.hpp"
#include "tools/warehouses/read_warehouse.hpp"

namespace starmerge {

/// The step before the six algorithms: matches columns, weighs the premises, and carries out what
/// is decided. `matching` is `auto`, `exact` or the path of a matching file.
Plan make_plan(Source left, Source right, const std::string& matching, const Options& options,
               Dictionary& dictionary);

/// A merge that gave no cause to change its plan.
struct Settled {
  Merged<Code> merged;
  /// Which of its completed cells rest on thin evidence.
  std::vector<std::vector<bool>> thin;
  /// With `Extent::everything`: how many more cells the option `ragged` would complete.
  std::size_t ragged_cells = 0;
};

enum class Extent { dimensions, everything };

/// Work on the facts that can run beside the merge. The dimensions have only their ids, and no
/// rows.
using WhileMerging =
    std::function<void(const Warehouse<Code>& left, const Warehouse<Code>& right, const Options&)>;

/// Some premises show only in what a merge completes. So this merges, revises the plan and merges
/// again, until nothing changes. `cautious` then leaves no thin order or cell.
Settled settle(Plan& plan, bool cautious, Extent extent, Dictionary& dictionary,
               const WhileMerging& meanwhile = {});

}  // namespace starmerge
