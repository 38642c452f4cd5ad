#pragma once

#include "tools/merge/apply/draft.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"

namespace starmerge {

/// All that can be decided without merging: which tables, columns and rows are the same. It carries
/// out the lines of `file`, and under `auto` adds its own.
PlanDraft make_draft(Source left, Source right, MatchingFile file, const Options& options,
                     Dictionary& dictionary);

}  // namespace starmerge
