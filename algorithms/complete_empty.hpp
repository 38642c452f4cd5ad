#pragma once

#include <vector>

#include "algorithms/log.hpp"
#include "algorithms/offers.hpp"

namespace starmerge {

/// Offers that give one cell different values cancel, and so does every other offer for that cell.
template <Cell C>
Fills<C> cancel_differing(const Table<C>& table, Fills<C> fills) {
  if (fills.empty()) return fills;
  const Table<C> after = filled(table, fills);
  boost::unordered_flat_set<std::pair<Row, std::uint32_t>> contested;
  for (const auto& fill : fills) {
    if (fill.cell_in(after) != fill.value) contested.emplace(fill.row, fill.column);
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
  Ledger<C> ledger(all, all[target], log);
  for (const auto& fill : fills) {
    C& cell = fill.cell_in(all[target].table);
    if (!cell.empty()) continue;
    cell = fill.value;
    ledger.record(fill);
  }
}

/// The offers to one dimension that are neither cancelled nor withdrawn.
template <Cell C>
Fills<C> standing_offers(const Draft<C>& draft, const Drafts<C>& all, Log<C>& log,
                         const Options& options = {}) {
  Fills<C> fills = offers_to(draft, all, options);
  const std::size_t offered = fills.size();
  fills = cancel_differing(draft.table, std::move(fills));
  const std::size_t agreed = fills.size();
  fills = withdraw_ambiguating(draft, std::move(fills));
  log.untaken_offers[draft.id] = {offered - agreed, agreed - fills.size()};
  return fills;
}

/// One round, and whether it completed a cell. All its offers come from one snapshot, so no order
/// of rows or dimensions can matter.
template <Cell C>
bool complete_round(Drafts<C>& all, Log<C>& log, const Options& options = {}) {
  std::vector<Fills<C>> round;
  for (const auto& draft : all) round.push_back(standing_offers(draft, all, log, options));
  for (std::size_t target = 0; target < all.size(); ++target) take(round[target], all, target, log);
  return !std::ranges::all_of(round, &Fills<C>::empty);
}

/// Algorithm 4, for all the dimensions being merged: each is a donor to itself and to the others.
template <Cell C>
Drafts<C> complete_empty(Drafts<C> all, Log<C>& log, const Options& options = {}) {
  while (complete_round(all, log, options)) {
  }
  return all;
}

/// Under `ragged`: Algorithm 4 along each two levels of a merged hierarchy, whatever lies between.
template <Cell C>
Drafts<C> complete_ragged(Drafts<C> all, Log<C>& log, const Options& options) {
  if (!options.ragged) return all;
  Drafts<C> by_pairs = all;
  for (auto& draft : by_pairs) {
    for (const Levels& levels : std::exchange(draft.merged, {})) {
      for (const auto& [a, b] : closure(steps_of(levels))) draft.merged.insert(Levels{a, b});
    }
  }
  by_pairs = complete_empty(std::move(by_pairs), log, options);
  for (std::size_t d = 0; auto& draft : all) draft.table = std::move(by_pairs[d++].table);
  return all;
}

}  // namespace starmerge
