#include "tools/merge/apply/correspondence.hpp"

#include <tuple>

namespace starmerge {

Correspondence::Correspondence(const Warehouse<Code>& left, const Warehouse<Code>& right) {
  for (const bool is_left : {true, false}) {
    const Warehouse<Code>& side = is_left ? left : right;
    for (std::size_t d = 0; d < side.dimensions.size(); ++d) {
      const Dimension<Code>& dimension = side.dimensions[d];
      std::set<Attribute> levels;
      for (const auto& one : dimension.hierarchies)
        levels.insert(one.levels.begin(), one.levels.end());
      for (std::size_t i = 0; const auto& [name, cells] : dimension.table.columns) {
        columns_.push_back({is_left, TableKind::dimension, d, dimension.name, name, i++, &cells,
                            name == dimension.id, levels.contains(name)});
      }
    }
    for (std::size_t f = 0; f < side.facts.size(); ++f) {
      for (std::size_t i = 0; const auto& [name, cells] : side.facts[f].table.columns) {
        columns_.push_back({is_left, TableKind::fact, f, side.facts[f].name, name, i++, &cells});
      }
    }
  }
  for (ColumnNumber column = 0; column < columns_.size(); ++column) {
    group_.push_back(column);
    members_.push_back({column});
  }
}

std::vector<ColumnNumber> Correspondence::columns_of(bool is_left, TableKind kind,
                                                     std::size_t table) const {
  const auto place = [](const InputColumn& one) {
    return std::tuple(!one.is_left, one.kind, one.table);
  };
  const auto found =
      std::ranges::equal_range(columns_, std::tuple(!is_left, kind, table), {}, place);
  std::vector<ColumnNumber> numbers;
  for (const InputColumn& one : found)
    numbers.push_back(static_cast<ColumnNumber>(&one - columns_.data()));
  return numbers;
}

ColumnNumber Correspondence::find(bool is_left, TableKind kind, std::size_t table,
                                  const Attribute& name) const {
  const auto all = columns_of(is_left, kind, table);
  return *std::ranges::find(all, name, [&](ColumnNumber column) { return columns_[column].name; });
}

std::vector<ColumnNumber> Correspondence::ids(bool is_left) const {
  std::vector<ColumnNumber> all;
  for (ColumnNumber column = 0; column < columns_.size(); ++column) {
    if (columns_[column].is_id && columns_[column].is_left == is_left) all.push_back(column);
  }
  return all;
}

const std::vector<ColumnNumber>& Correspondence::members(ColumnNumber column) const {
  return members_[group_[column]];
}

bool Correspondence::can_join(ColumnNumber a, ColumnNumber b) const {
  if (are_same(a, b)) return true;
  for (const ColumnNumber x : members(a)) {
    for (auto [other, end] = apart_.equal_range(x); other != end; ++other) {
      if (are_same(other->second, b)) return false;
    }
    for (const ColumnNumber y : members(b)) {
      const InputColumn& p = columns_[x];
      const InputColumn& q = columns_[y];
      if (p.kind != q.kind) return false;
      if (p.is_left == q.is_left && (p.table == q.table || (p.is_id && q.is_id))) return false;
    }
  }
  return true;
}

bool Correspondence::join(ColumnNumber a, ColumnNumber b, const std::string& why) {
  if (are_same(a, b) || !can_join(a, b)) return are_same(a, b);
  std::vector<ColumnNumber>& all = members_[group_[a]];
  for (const ColumnNumber column : std::exchange(members_[group_[b]], {})) {
    group_[column] = group_[a];
    all.insert(std::ranges::lower_bound(all, column), column);
  }
  joins.push_back({{a, b}, why});
  return true;
}

void Correspondence::keep_apart(ColumnNumber a, ColumnNumber b) { apart_.insert({{a, b}, {b, a}}); }

void Correspondence::part_sides(ColumnNumber column) {
  const std::vector<ColumnNumber> all = std::exchange(members_[group_[column]], {});
  std::erase_if(joins, [&](const ColumnNote& join) {
    return std::ranges::binary_search(all, join.columns[0]);
  });
  for (const ColumnNumber member : all) members_[group_[member] = member] = {member};
  const ColumnNumber right =
      *std::ranges::find(all, false, [&](ColumnNumber c) { return columns_[c].is_left; });
  keep_apart(all.front(), right);
  for (const ColumnNumber member : all)
    join(member < right ? all.front() : right, member, "the names are the same");
}

bool Correspondence::is_apart_from_namesake(ColumnNumber column) const {
  const auto [begin, end] = apart_.equal_range(column);
  return std::any_of(begin, end, [&](const auto& other) {
    return columns_[other.second].name == columns_[column].name;
  });
}

}  // namespace starmerge
