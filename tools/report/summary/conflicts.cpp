#include "tools/report/summary/merge_sources.hpp"

namespace starmerge {

void read_conflicts(const MergeRun& run, const TakeConflicts& take) {
  for (const Fusion<Code>& fusion : run.log.fusions) {
    // The table that a fusion made has the left one's name.
    const auto& dimension = *find_by_name(run.merged.dimensions, fusion.left);
    take({fusion.kind,
          fusion.left,
          dimension.table,
          {dimension.id},
          fusion.conflicts,
          run.dictionary});
  }
  run.read_fact_conflicts(take);
}

std::size_t count_conflicts(const MergeRun& run) {
  std::size_t count = 0;
  for (const Fusion<Code>& fusion : run.log.fusions) count += fusion.conflicts.size();
  for (const FactStatistics& fact : run.statistics) count += fact.conflicts();
  return count;
}

}  // namespace starmerge
