#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/draft.hpp"
#include "model/dependency.hpp"

namespace starmerge {

/// A row of one of the dimensions being merged.
struct Donor {
  std::uint32_t dimension;
  Row row;
};

/// A value for an empty cell. The fills with one `offer` number complete one row along one
/// hierarchy, and are taken wholly or not at all. `column` and `via` are positions of columns.
template <Cell C>
struct Fill {
  std::uint32_t offer;
  Row row;
  std::uint32_t column;
  C value;
  std::uint32_t via;
  Donor donor;
};

template <Cell C>
using Fills = std::vector<Fill<C>>;

template <Cell C>
std::uint32_t position_of(const Table<C>& table, const Attribute& name) {
  const auto column = std::ranges::find(table.columns, name, &Column<C>::name);
  return static_cast<std::uint32_t>(column - table.columns.begin());
}

/// What the donors know about the `wanted` levels, for each value of the level `via`.
template <Cell C>
class Supply {
 public:
  /// `needy` is the id of the dimension to be completed.
  Supply(const Drafts<C>& all, const Attribute& needy, const Attribute& via, const Levels& wanted)
      : dependencies_(wanted.size()) {
    for (std::uint32_t dimension = 0; dimension < all.size(); ++dimension) {
      const Table<C>& table = all[dimension].table;
      const auto& columns = columns_.emplace_back(project(table, wanted));
      const auto* keys = table.find(via);
      // No other row of a dimension has a row's id.
      if (keys == nullptr || (via == needy && via == all[dimension].id)) continue;
      for (Row row = 0; row < table.rows(); ++row) {
        const Gaps offered =
            select([&](std::size_t i) { return !cell_at(columns[i], row).empty(); });
        if (offered.empty() || (*keys)[row].empty()) continue;
        for (const auto i : offered) dependencies_[i].add((*keys)[row], (*columns[i])[row]);
        // A donor is worth keeping only if no earlier one has all that it has.
        auto& donors = donors_[(*keys)[row]];
        if (!first_with(donors, offered)) donors.push_back({dimension, row});
      }
    }
  }

  /// Positions in `wanted`.
  using Gaps = std::vector<std::size_t>;

  template <class Predicate>
  Gaps select(Predicate is_chosen) const {
    Gaps gaps;
    for (std::size_t i = 0; i < dependencies_.size(); ++i) {
      if (is_chosen(i)) gaps.push_back(i);
    }
    return gaps;
  }

  /// The first donor with `key` that fills all the gaps, unless `key` is ambiguous for one.
  const Donor* donor_for(const C& key, const Gaps& gaps) const {
    const auto donors = donors_.find(key);
    const auto is_ambiguous = [&](std::size_t i) { return dependencies_[i].is_ambiguous(key); };
    if (donors == donors_.end() || std::ranges::any_of(gaps, is_ambiguous)) return nullptr;
    return first_with(donors->second, gaps);
  }

  C value(const Donor& donor, std::size_t gap) const {
    return cell_at(columns_[donor.dimension][gap], donor.row);
  }

 private:
  const Donor* first_with(const std::vector<Donor>& donors, const Gaps& gaps) const {
    const auto found = std::ranges::find_if(donors, [&](const Donor& donor) {
      return std::ranges::none_of(gaps, [&](std::size_t i) { return value(donor, i).empty(); });
    });
    return found == donors.end() ? nullptr : &*found;
  }

  std::vector<Projection<C>> columns_;
  std::vector<Dependency<C>> dependencies_;
  CellMap<C, std::vector<Donor>> donors_;
};

/// Adds the offers to the rows of `draft` that are not on `levels`, through each level that lies
/// below all their empty ones.
template <Cell C>
void add_offers(const Drafts<C>& all, const Draft<C>& draft, const Levels& levels,
                Fills<C>& fills) {
  const Table<C>& table = draft.table;
  std::vector<Row> rows;
  const auto columns = project(table, levels);
  for (Row row = 0; row < table.rows(); ++row) {
    if (!is_full(columns, row)) rows.push_back(row);
  }
  Levels wanted = levels;
  std::erase_if(wanted,
                [&](const auto& level) { return count_values(&table[level]) == table.rows(); });

  for (const auto& via : levels) {
    const auto& keys = table[via];
    std::erase_if(rows, [&](Row row) { return keys[row].empty(); });
    std::erase(wanted, via);
    if (rows.empty()) return;
    const Supply<C> supply(all, draft.id, via, wanted);
    const std::uint32_t via_position = position_of(table, via);
    std::vector<std::uint32_t> positions;
    for (const auto& level : wanted) positions.push_back(position_of(table, level));
    for (const Row row : rows) {
      const auto gaps = supply.select(
          [&](std::size_t i) { return table.columns[positions[i]].cells[row].empty(); });
      const Donor* donor = supply.donor_for(keys[row], gaps);
      if (donor == nullptr) continue;
      const auto offer = static_cast<std::uint32_t>(fills.size());
      for (const auto i : gaps) {
        fills.push_back({offer, row, positions[i], supply.value(*donor, i), via_position, *donor});
      }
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
Fills<C> offers_to(const Draft<C>& draft, const Drafts<C>& all) {
  Fills<C> fills;
  for (const auto& chain : chains_of(draft)) add_offers(all, draft, chain, fills);
  return fills;
}

}  // namespace starmerge
