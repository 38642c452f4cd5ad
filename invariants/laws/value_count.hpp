#pragma once

#include "invariants/trial.hpp"

namespace starmerge::laws {

/// The terms of the law for one column: counts of non-empty cells.
struct ValueCounts {
  std::size_t left = 0;
  std::size_t right = 0;
  std::size_t shared = 0;
  std::size_t completed = 0;
  /// Values that went with a lost branch, where the winning row had none.
  std::size_t displaced = 0;
  std::size_t merged = 0;
};

template <Cell C>
ValueCounts count_terms(const Lineage<C>& table, const ColumnLineage<C>& column) {
  ValueCounts n{.left = count_values(column.left.cells),
                .right = count_values(column.right.cells),
                .merged = count_values(column.merged.cells)};
  for (const Origin& origin : table.origins) {
    const auto [winner, loser, is_lost] = contest(table, column, origin);
    const bool is_given = !winner.empty() || (!loser.empty() && !is_lost);
    n.shared += !winner.empty() && !loser.empty();
    n.displaced += !is_given && !loser.empty();
    n.completed += !is_given && !cell_at(column.merged.cells, origin.merged).empty();
  }
  return n;
}

/// Per attribute, non-empty cells N′ = N1 + N2 − N∩ + N₊, less displaced cells.
template <Cell C>
Violations value_count(const Trial<C>& trial) {
  Violations found;
  for (const Lineage<C>* table : trial.tables()) {
    for (const auto& column : table->columns) {
      if (!column.merged.cells) continue;
      const ValueCounts n = count_terms(*table, column);
      const std::size_t due = n.left + n.right - n.shared + n.completed - n.displaced;
      if (n.merged == due) continue;
      using std::to_string;
      note(found,
           {Law::value_count,
            table->name(),
            "'" + column.name + "' has " + to_string(n.merged) +
                " values, and N1 + N2 − N∩ + N₊ − displaced is " + to_string(n.left) + " + " +
                to_string(n.right) + " − " + to_string(n.shared) + " + " + to_string(n.completed) +
                " − " + to_string(n.displaced) + " = " + to_string(due),
            {table->in_result(no_row, column.merged.name)}});
    }
  }
  return found;
}

}  // namespace starmerge::laws
