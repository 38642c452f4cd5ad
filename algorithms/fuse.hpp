#pragma once

#include <vector>

#include "algorithms/log.hpp"
#include "model/cell_map.hpp"
#include "model/options.hpp"

namespace starmerge {

/// The right rows that are no left row's partner, in order.
inline std::vector<Row> unpaired(const std::vector<Row>& partner, Row right_rows) {
  std::vector<bool> is_paired(right_rows);
  for (const Row row : partner) {
    if (row != no_row) is_paired[row] = true;
  }
  std::vector<Row> rows;
  for (Row row = 0; row < right_rows; ++row) {
    if (!is_paired[row]) rows.push_back(row);
  }
  return rows;
}

/// One column of a fused table: the left rows, then the right rows in `rest`. Either side may lack
/// the column. `fuse(row, left, right)` gives the cell of a row that has a partner.
template <Cell C, class Fuse>
std::vector<C> fuse_column(const std::vector<C>* left, const std::vector<C>* right,
                           const std::vector<Row>& partner, const std::vector<Row>& rest,
                           Fuse fuse) {
  std::vector<C> cells;
  cells.reserve(partner.size() + rest.size());
  for (Row row = 0; row < partner.size(); ++row) {
    const C own = cell_at(left, row);
    cells.push_back(partner[row] == no_row ? own : fuse(row, own, cell_at(right, partner[row])));
  }
  for (const Row row : rest) cells.push_back(cell_at(right, row));
  return cells;
}

/// `names`, then those of `more` that are new.
inline std::vector<Attribute> united(std::vector<Attribute> names,
                                     const std::vector<Attribute>& more) {
  for (const auto& name : more) {
    if (!has_level(names, name)) names.push_back(name);
  }
  return names;
}

/// Leads from an attribute to the rest of its branch: along declared steps that avoid the id, in
/// both directions, and from a level to its weak attributes.
template <Cell C>
Steps branches(const Dimension<C>& left, const Dimension<C>& right) {
  Steps ties = united(left.weak, right.weak);
  for (const auto& step : united(steps_of(left.hierarchies), steps_of(right.hierarchies))) {
    if (step.lower != left.id) ties.insert({step, {step.upper, step.lower}});
  }
  return ties;
}

/// Fuses the rows that have the same id. A conflict gives its whole branch to the winning row.
template <Cell C>
Table<C> fuse_members(const Dimension<C>& left, const Dimension<C>& right, const Steps& branches,
                      OnConflict policy, Log<C>& log) {
  Fusion<C> fusion{TableKind::dimension, left.name, right.name};
  CellMap<C, Row> right_rows;
  for (Row row = 0; const C& id : right.table[right.id]) right_rows.emplace(id, row++);
  for (const C& id : left.table[left.id]) {
    const auto found = right_rows.find(id);
    fusion.partner.push_back(found == right_rows.end() ? no_row : found->second);
  }

  const auto attributes = united(left.table.names(), right.table.names());
  std::map<Attribute, std::vector<bool>> lost;
  for (const auto& attribute : attributes) lost[attribute].resize(left.table.rows());
  for (const auto& [attribute, cells] : left.table.columns) {
    const auto* others = right.table.find(attribute);
    std::vector<Row> conflicting;
    for (Row row = 0; row < cells.size(); ++row) {
      const C other = cell_at(others, fusion.partner[row]);
      if (!other.empty() && !cells[row].empty() && cells[row] != other) conflicting.push_back(row);
    }
    if (conflicting.empty()) continue;
    std::set<Attribute> branch = above(branches, attribute);
    branch.insert(attribute);
    for (const auto& member : branch) {
      std::vector<bool>& is_lost = lost[member];
      for (const Row row : conflicting) is_lost[row] = true;
    }
  }

  Table<C> fused;
  const auto rest = unpaired(fusion.partner, right.table.rows());
  for (const auto& attribute : attributes) {
    const std::vector<bool>& is_lost = lost[attribute];
    const auto fuse = [&](Row row, C winner, C loser) {
      if (policy == OnConflict::right) std::swap(winner, loser);
      if (!is_lost[row]) return winner.empty() ? loser : winner;
      if (!loser.empty() && loser != winner) {
        fusion.conflicts.push_back({attribute, row, winner, loser});
      }
      return winner;
    };
    fused.columns.push_back(
        {attribute, fuse_column(left.table.find(attribute), right.table.find(attribute),
                                fusion.partner, rest, fuse)});
  }
  log.fusions.push_back(std::move(fusion));
  return fused;
}

}  // namespace starmerge
