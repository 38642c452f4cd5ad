#pragma once

#include <vector>

#include "algorithms/detail/agenda.hpp"

namespace starmerge {

/// Those of `rows` that have an empty cell on `levels`.
template <Cell C>
std::vector<Row> rows_off(const Table<C>& table, const Levels& levels, std::vector<Row> rows) {
  const auto columns = project(table, levels);
  std::erase_if(rows, [&](Row row) { return is_full(columns, row); });
  return rows;
}

/// Lines 2 to 12 of Algorithm 4, along one hierarchy. A row with gaps is offered the values of a
/// donor that agrees with it on a level below all its gaps.
template <Cell C>
void add_offers(Agenda<C>& agenda, const Levels& levels, Fills<C>& fills) {
  std::vector<Row> needy = rows_off(agenda.draft.table, levels, agenda.due);
  for (std::size_t via = 0; via < levels.size(); ++via) {
    const auto& keys = agenda.draft.table[levels[via]];
    std::erase_if(needy, [&](Row row) { return keys[row].empty(); });
    if (needy.empty()) return;
    agenda.route(levels, via).offer(needy, fills);
  }
}

/// What a draft is completed along: its merged hierarchies, and each level with a weak attribute.
template <Cell C>
std::set<Levels> chains_of(const Draft<C>& draft) {
  std::set<Levels> chains = draft.merged;
  for (const auto& [level, attribute] : draft.weak) chains.insert(Levels{level, attribute});
  return chains;
}

/// All offers of this round to one dimension. A row that has one is due again in the next.
template <Cell C>
Fills<C> offers_to(Agenda<C>& agenda) {
  std::ranges::sort(agenda.due);
  agenda.due.erase(std::ranges::unique(agenda.due).begin(), agenda.due.end());
  Fills<C> fills;
  for (const auto& chain : chains_of(agenda.draft)) add_offers(agenda, chain, fills);
  agenda.due.clear();
  for (const auto& fill : fills) agenda.due.push_back(fill.row);
  return fills;
}

}  // namespace starmerge
