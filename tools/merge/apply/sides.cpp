#include "tools/merge/apply/sides.hpp"

#include "tools/stores/value_slots.hpp"

namespace starmerge {

Sides::Sides(Source left_input, Source right_input, Dictionary& texts)
    : left(std::move(left_input)),
      right(std::move(right_input)),
      dictionary(texts),
      same(left.warehouse, right.warehouse) {}

ColumnNumber Sides::id_of(bool is_left, std::size_t dimension) const {
  const Dimension<Code>& own = side(is_left).warehouse.dimensions[dimension];
  return same.first_of(is_left, TableKind::dimension, dimension) + position_of(own.table, own.id);
}

std::vector<DimensionPair> Sides::dimension_pairs() const {
  std::vector<DimensionPair> pairs;
  for (std::size_t d = 0; d < left.warehouse.dimensions.size(); ++d) {
    for (const ColumnNumber column : same.members(id_of(true, d))) {
      if (same[column].is_id && !same[column].is_left) pairs.push_back({d, same[column].table});
    }
  }
  return pairs;
}

bool Sides::is_in(const DimensionPair& pair, bool is_left, ColumnNumber column) const {
  const InputColumn& one = same[column];
  return one.kind == TableKind::dimension && one.is_left == is_left &&
         one.table == (is_left ? pair.left : pair.right);
}

std::optional<ColumnNumber> Sides::counterpart(const DimensionPair& pair,
                                               ColumnNumber column) const {
  for (const ColumnNumber member : same.members(column)) {
    if (is_in(pair, !same[column].is_left, member)) return member;
  }
  return std::nullopt;
}

const Dimension<Code>& Sides::dimension_of(ColumnNumber column) const {
  return side(same[column].is_left).warehouse.dimensions[same[column].table];
}

std::vector<ColumnNumber> Sides::links_to(ColumnNumber id) const {
  std::vector<ColumnNumber> links;
  const auto& facts = side(same[id].is_left).warehouse.facts;
  for (std::size_t f = 0; same[id].is_id && f < facts.size(); ++f) {
    for (const auto& [column, dimension] : facts[f].links) {
      if (dimension == same[id].table_name)
        links.push_back(same.find(same[id].is_left, TableKind::fact, f, column));
    }
  }
  return links;
}

std::optional<ColumnNumber> Sides::linked_id(ColumnNumber column) const {
  const InputColumn& one = same[column];
  if (one.kind != TableKind::fact) return std::nullopt;
  const Warehouse<Code>& warehouse = side(one.is_left).warehouse;
  const auto& links = warehouse.facts[one.table].links;
  const auto link = std::ranges::find(links, one.name, &Link::column);
  if (link == links.end()) return std::nullopt;
  const auto* dimension = find_by_name(warehouse.dimensions, link->dimension);
  return id_of(one.is_left, static_cast<std::size_t>(dimension - warehouse.dimensions.data()));
}

std::vector<Code> Sides::values(ColumnNumber column, bool all) const {
  const InputColumn& one = same[column];
  if (one.is_id) return *one.cells;
  std::vector<Code> found;
  if (one.kind == TableKind::dimension) {
    CellSet<Code> seen{Code{}};
    std::ranges::copy_if(*one.cells, std::back_inserter(found),
                         [&](Code cell) { return seen.insert(cell).second; });
    return found;
  }
  const FactRows& rows = *side(one.is_left).fact_rows[one.table];
  for (const ValueCount& counted :
       all ? rows.all_values(one.position) : rows.values(one.position).values)
    found.push_back(counted.value);
  return found;
}

const RowPairs& Sides::shared_rows(const DimensionPair& pair) const {
  const auto [known, is_new] = shared_rows_.try_emplace(pair);
  if (!is_new) return known->second;
  const RowIndex lefts(*same[id_of(true, pair.left)].cells);
  for (Row row = 0; const Code id : *same[id_of(false, pair.right)].cells) {
    if (const Row partner = lefts.row_of(id); partner != no_row)
      known->second.emplace_back(partner, row);
    ++row;
  }
  return known->second;
}

std::vector<Code>& Sides::cells_to_change(ColumnNumber column) {
  const InputColumn& one = same[column];
  forget(column);
  if (one.is_id) shared_rows_.clear();
  return (one.is_left ? left : right)
      .warehouse.dimensions[one.table]
      .table.columns[one.position]
      .cells;
}

bool Sides::replace(ColumnNumber column, const std::function<Code(Code)>& by) {
  CellMap<Code, Code> map;
  for (const Code value : values(column)) {
    if (const Code other = by(value); other != value) map[value] = other;
  }
  if (map.empty()) return false;
  const InputColumn& one = same[column];
  if (one.kind == TableKind::fact) {
    forget(column);
    SharedRows& rows = (one.is_left ? left : right).fact_rows[one.table];
    rows = rows->replaced(one.position, map);
    return true;
  }
  for (Code& cell : cells_to_change(column)) {
    if (const auto found = map.find(cell); found != map.end()) cell = found->second;
  }
  return true;
}

}  // namespace starmerge
