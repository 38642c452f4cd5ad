#include "tools/audit/merge_sources.hpp"

namespace starmerge {

void read_conflicts(const MergeRun& run, const TakeConflicts& take) {
  for (const Fusion<Code>& fusion : run.log.fusions) {
    // The table that a fusion made has the left one's name.
    if (fusion.kind == TableKind::dimension) {
      const auto& dimension = *find_by_name(run.merged.dimensions, fusion.left);
      take({fusion.kind,
            fusion.left,
            dimension.table,
            {dimension.id},
            fusion.conflicts,
            run.dictionary});
    } else {
      const auto& fact = *find_by_name(run.merged.facts, fusion.left);
      take({fusion.kind, fusion.left, fact.table,
            shared_levels(fact.table.names(), key_columns(run.merged, fact)), fusion.conflicts,
            run.dictionary});
    }
  }
  if (run.counted != nullptr) run.counted->read_conflicts(take);
}

std::size_t count_conflicts(const MergeRun& run) {
  std::size_t count = 0;
  for (const Fusion<Code>& fusion : run.log.fusions) count += fusion.conflicts.size();
  if (run.counted == nullptr) return count;
  for (const TableSummary& table : run.counted->tables) count += table.conflicts;
  return count;
}

}  // namespace starmerge
