#include "tools/merge/account/account.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {

std::vector<std::string> unlogged_conflicts(const Trace<Code>& traced, const MergeRun& run,
                                            ExactArithmetic& numbers) {
  std::map<std::pair<std::string, Attribute>, boost::unordered_flat_set<std::pair<Row, Code>>> lost;
  for (const Lineage<Code>& fact : traced.facts) {
    for (const ColumnLineage<Code>& column : fact.columns) {
      if (!column.is_measure || column.left.cells == nullptr || column.right.cells == nullptr)
        continue;
      for (const Origin& origin : fact.origins) {
        const Contest<Code> cell = contest(fact, column, origin);
        if (cell.winner == cell.loser || cell.winner.empty() || cell.loser.empty()) continue;
        if (!numbers.equal(cell.winner, cell.loser) && !is_summed(fact, column, cell, numbers))
          lost[{fact.left.name, column.name}].emplace(origin.left, cell.loser);
      }
    }
  }
  if (lost.empty()) return {};
  run.read_fact_conflicts([&](const ConflictBatch& batch) {
    for (const Conflict<Code>& one : batch.conflicts)
      lost[{batch.table, one.column}].erase({one.row, one.displaced});
  });
  std::vector<std::string> faults;
  for (const auto& [column, cells] : lost) {
    if (cells.empty()) continue;
    faults.push_back(in_quotes(column.first) + ", column " + in_quotes(column.second) +
                     ": the conflict log lacks " + counted(cells.size(), "displaced value"));
  }
  return faults;
}

}  // namespace starmerge
