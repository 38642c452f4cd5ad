#include "tools/merge/apply/matcher.hpp"

#include "tools/guess/evidence/fact_blocks.hpp"
#include "tools/support/text/names.hpp"

namespace starmerge {

Matcher::Matcher(Source& left_input, Source& right_input, PlanDraft& draft, Dictionary& texts)
    : left(left_input),
      right(right_input),
      plan(draft),
      dictionary(texts),
      same(left.warehouse, right.warehouse) {
  for (const bool is_left : {true, false}) {
    for (const Dimension<Code>& one : side(is_left).warehouse.dimensions)
      dimensions_.at(is_left ? 0 : 1).emplace_back(&one.table, dictionary, one.id);
  }
}

ColumnNumber Matcher::id_of(bool is_left, std::size_t dimension) const {
  return same.first_of(is_left, TableKind::dimension, dimension) +
         profiled(is_left, dimension).id();
}

std::vector<DimensionPair> Matcher::dimension_pairs() const {
  std::vector<DimensionPair> pairs;
  for (std::size_t d = 0; d < left.warehouse.dimensions.size(); ++d) {
    for (const ColumnNumber column : same.members(id_of(true, d))) {
      if (same[column].is_id && !same[column].is_left) pairs.push_back({d, same[column].table});
    }
  }
  return pairs;
}

bool Matcher::is_in(const DimensionPair& pair, bool is_left, ColumnNumber column) const {
  const InputColumn& one = same[column];
  return one.kind == TableKind::dimension && one.is_left == is_left &&
         one.table == (is_left ? pair.left : pair.right);
}

std::optional<ColumnNumber> Matcher::counterpart(const DimensionPair& pair,
                                                 ColumnNumber column) const {
  for (const ColumnNumber member : same.members(column)) {
    if (is_in(pair, !same[column].is_left, member)) return member;
  }
  return std::nullopt;
}

const Dimension<Code>& Matcher::dimension_of(ColumnNumber column) const {
  return side(same[column].is_left).warehouse.dimensions[same[column].table];
}

std::vector<ColumnNumber> Matcher::links_to(ColumnNumber id) const {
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

std::optional<ColumnNumber> Matcher::linked_id(ColumnNumber column) const {
  const InputColumn& one = same[column];
  if (one.kind != TableKind::fact) return std::nullopt;
  const Warehouse<Code>& warehouse = side(one.is_left).warehouse;
  const auto& links = warehouse.facts[one.table].links;
  const auto link = std::ranges::find(links, one.name, &Link::column);
  if (link == links.end()) return std::nullopt;
  const auto* dimension = find_by_name(warehouse.dimensions, link->dimension);
  return id_of(one.is_left, static_cast<std::size_t>(dimension - warehouse.dimensions.data()));
}

const ProfiledTable& Matcher::profiled(bool is_left, std::size_t dimension) const {
  return dimensions_.at(is_left ? 0 : 1)[dimension];
}

Comparison Matcher::compare(const DimensionPair& pair) const {
  return {profiled(true, pair.left), profiled(false, pair.right)};
}

const Profile& Matcher::profile(ColumnNumber column) const {
  const InputColumn& one = same[column];
  if (one.kind == TableKind::dimension) return profiled(one.is_left, one.table)[one.position];
  if (!fact_columns_.contains(column)) {
    fact_columns_.emplace(
        column, profile_of(*side(one.is_left).fact_rows[one.table], one.position, dictionary));
  }
  return fact_columns_.at(column);
}

std::vector<Code> Matcher::all_values(ColumnNumber column) const {
  const InputColumn& one = same[column];
  std::vector<Code> values;
  if (one.kind == TableKind::dimension) {
    for (const auto& [value, rows] : profile(column).values()) values.push_back(value);
    return values;
  }
  for (const ValueCount& counted : side(one.is_left).fact_rows[one.table]->all_values(one.position))
    values.push_back(counted.value);
  return values;
}

const RowPairs& Matcher::shared_rows(const DimensionPair& pair) const {
  const auto [known, is_new] = shared_rows_.try_emplace(pair);
  const Comparison tables = compare(pair);
  if (is_new) known->second = tables.meet({{tables.left.id(), tables.right.id()}}).rows;
  return known->second;
}

std::vector<Code>& Matcher::cells_to_change(ColumnNumber column) {
  const InputColumn& one = same[column];
  dimensions_.at(one.is_left ? 0 : 1)[one.table].forget(one.position);
  if (one.is_id) shared_rows_.clear();
  return side(one.is_left).warehouse.dimensions[one.table].table.columns[one.position].cells;
}

bool Matcher::replace(ColumnNumber column, const std::function<Code(Code)>& by) {
  CellMap<Code, Code> map;
  for (const Code value : all_values(column)) {
    if (const Code other = by(value); other != value) map[value] = other;
  }
  if (map.empty()) return false;
  const InputColumn& one = same[column];
  if (one.kind == TableKind::fact) {
    fact_columns_.erase(column);
    SharedRows& rows = side(one.is_left).fact_rows[one.table];
    rows = rows->replaced(one.position, map);
    return true;
  }
  for (Code& cell : cells_to_change(column)) {
    if (const auto found = map.find(cell); found != map.end()) cell = found->second;
  }
  return true;
}

std::string Matcher::comparable(const std::string& name) const {
  return is_automatic() ? plain_name(name) : name;
}

}  // namespace starmerge
