#pragma once

#include <vector>

#include "algorithms/caution.hpp"
#include "algorithms/fills.hpp"

namespace starmerge {

/// The rows that have an empty cell on `levels`.
template <Cell C>
std::vector<Row> rows_off(const Table<C>& table, const Levels& levels) {
  std::vector<Row> rows;
  const auto columns = project(table, levels);
  for (Row row = 0; row < table.rows(); ++row) {
    if (!is_full(columns, row)) rows.push_back(row);
  }
  return rows;
}

/// The levels that are empty in some row.
template <Cell C>
Levels levels_with_gaps(const Table<C>& table, Levels levels) {
  std::erase_if(levels,
                [&](const auto& level) { return count_values(&table[level]) == table.rows(); });
  return levels;
}

/// Lines 2 to 12 of Algorithm 4, along one hierarchy. A row with gaps is offered the values of a
/// donor that agrees with it on a level below all its gaps.
template <Cell C>
void add_offers(const Drafts<C>& all, const Draft<C>& draft, const Levels& levels, Fills<C>& fills,
                const Options& options = {}) {
  std::vector<Row> needy = rows_off(draft.table, levels);
  Levels wanted = levels_with_gaps(draft.table, levels);
  for (const auto& via : levels) {
    const auto& keys = draft.table[via];
    std::erase_if(needy, [&](Row row) { return keys[row].empty(); });
    std::erase(wanted, via);
    if (needy.empty()) return;
    const Supply<C> supply(all, draft.id, via, wanted);
    const Caution<C> caution(all, via, wanted, options);
    const Recipient<C> recipient(draft.table, via, wanted);
    for (const Row row : needy) {
      const auto gaps = supply.select([&](auto level) { return recipient.lacks(row, level); });
      const Donor* donor = supply.donor_for(keys[row], gaps);
      if (donor == nullptr || !caution.allows(keys[row], gaps)) continue;
      recipient.add_offer(row, gaps, supply, *donor, fills);
    }
  }
}

/// What a draft is completed along: its merged hierarchies, and each level with a weak attribute.
template <Cell C>
std::set<Levels> chains_of(const Draft<C>& draft) {
  std::set<Levels> chains = draft.merged;
  for (const auto& [level, attribute] : draft.weak) chains.insert(Levels{level, attribute});
  return chains;
}

/// All offers to one of the dimensions, from the rows of all.
template <Cell C>
Fills<C> offers_to(const Draft<C>& draft, const Drafts<C>& all, const Options& options = {}) {
  Fills<C> fills;
  for (const auto& chain : chains_of(draft)) add_offers(all, draft, chain, fills, options);
  return fills;
}

}  // namespace starmerge
