#pragma once

#include <map>
#include <set>
#include <tuple>

#include "algorithms/log.hpp"
#include "algorithms/offers.hpp"

namespace starmerge {

template <Cell C>
Table<C> filled(Table<C> table, const Fills<C>& fills) {
  for (const auto& fill : fills) table.columns[fill.column].cells[fill.row] = fill.value;
  return table;
}

template <Cell C>
Fills<C> without_offers(Fills<C> fills, const boost::unordered_flat_set<std::uint32_t>& offers) {
  std::erase_if(fills, [&](const Fill<C>& fill) { return offers.contains(fill.offer); });
  return fills;
}

/// Offers that give one cell different values cancel, and so does every other offer for that cell.
template <Cell C>
Fills<C> cancel_differing(const Table<C>& table, Fills<C> fills) {
  if (fills.empty()) return fills;
  const Table<C> after = filled(table, fills);
  boost::unordered_flat_set<std::pair<Row, std::uint32_t>> contested;
  for (const auto& fill : fills) {
    const bool differs = after.columns[fill.column].cells[fill.row] != fill.value;
    if (differs) contested.emplace(fill.row, fill.column);
  }
  boost::unordered_flat_set<std::uint32_t> cancelled;
  for (const auto& fill : fills) {
    if (contested.contains({fill.row, fill.column})) cancelled.insert(fill.offer);
  }
  return without_offers(std::move(fills), cancelled);
}

/// Withdraws each offer that would pair a value with a new parent and so make it ambiguous.
template <Cell C>
Fills<C> withdraw_ambiguating(const Dimension<C>& dimension, Fills<C> fills) {
  if (fills.empty()) return fills;
  const Table<C> after = filled(dimension.table, fills);
  std::vector<bool> is_touched(after.columns.size());
  for (const auto& fill : fills) is_touched[fill.column] = true;
  boost::unordered_flat_set<std::uint32_t> withdrawn;
  for (const Step& roll_up : roll_ups(dimension)) {
    const auto a = position_of(after, roll_up.lower);
    const auto b = position_of(after, roll_up.upper);
    if (!is_touched[a] && !is_touched[b]) continue;
    const auto later = dependency_in(after, roll_up);
    if (later.is_functional()) continue;
    const auto earlier = dependency_in(dimension.table, roll_up);
    for (const auto& fill : fills) {
      const C& lower = after.columns[a].cells[fill.row];
      const C& upper = after.columns[b].cells[fill.row];
      if ((fill.column == a || fill.column == b) && !upper.empty() && later.is_ambiguous(lower) &&
          !earlier.is_ambiguous(lower) && earlier.image(lower) != upper) {
        withdrawn.insert(fill.offer);
      }
    }
  }
  return without_offers(std::move(fills), withdrawn);
}

/// Writes the fills into dimension number `target`. Each cell is logged with its first donor.
template <Cell C>
void take(const Fills<C>& fills, Drafts<C>& all, std::size_t target, Log<C>& log) {
  auto& columns = all[target].table.columns;
  std::map<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>, std::size_t> entries;
  for (const auto& fill : fills) {
    C& cell = columns[fill.column].cells[fill.row];
    if (!cell.empty()) continue;
    cell = fill.value;
    const auto [entry, is_new] =
        entries.try_emplace({fill.via, fill.column, fill.donor.dimension}, log.completions.size());
    if (is_new) {
      const Step roll_up{columns[fill.via].name, columns[fill.column].name};
      log.completions.push_back({all[target].id, roll_up, all[fill.donor.dimension].id, {}});
    }
    log.completions[entry->second].cells.push_back({fill.row, fill.donor.row});
  }
}

/// Algorithm 4, for all the dimensions being merged: each is a donor to itself and to the others.
/// A round's offers all come from one snapshot, so no order of rows or dimensions can matter.
template <Cell C>
Drafts<C> complete_empty(Drafts<C> all, Log<C>& log) {
  while (true) {
    std::vector<Fills<C>> round;
    for (const auto& draft : all) {
      Fills<C> fills = offers_to(draft, all);
      const std::size_t offered = fills.size();
      fills = cancel_differing(draft.table, std::move(fills));
      const std::size_t agreed = fills.size();
      fills = withdraw_ambiguating(draft, std::move(fills));
      log.untaken_offers[draft.id] = {offered - agreed, agreed - fills.size()};
      round.push_back(std::move(fills));
    }
    if (std::ranges::all_of(round, &Fills<C>::empty)) return all;
    for (std::size_t target = 0; target < all.size(); ++target)
      take(round[target], all, target, log);
  }
}

}  // namespace starmerge
