#include <map>

#include "model/fact_key.hpp"
#include "tools/report/summary/breaches.hpp"
#include "tools/report/summary/counterexample.hpp"

namespace starmerge {
namespace {

// Like `key_of`, but a link may lead to a dimension that a faulty result has lost.
std::map<KeyRole, Attribute> lenient_key(const Warehouse<Code>& warehouse, const Fact<Code>& fact) {
  Fact<Code> keyed{fact.name, {}, {}, fact.degenerate};
  for (const auto& link : fact.links) {
    if (find_by_name(warehouse.dimensions, link.dimension) == nullptr) {
      keyed.degenerate.push_back(link.column);
    } else {
      keyed.links.push_back(link);
    }
  }
  return key_of(warehouse, keyed);
}

struct TableGroups {
  std::vector<Exhibits> groups;
  std::map<std::pair<TableKind, std::vector<KeyRole>>, std::size_t> by_roles;

  // An actual table with a key of its own is most likely a wrong version of its namesake.
  void add(std::vector<KeyRole> roles, Exhibit exhibit) {
    const auto is_namesake = [&](const Exhibit& other) {
      return exhibit.side == Side::merged && exhibit.kind == TableKind::fact &&
             other.kind == exhibit.kind && other.name == exhibit.name;
    };
    const auto namesake = std::ranges::find_if(
        groups, [&](const Exhibits& group) { return is_namesake(group.back()); });
    const auto fallback = static_cast<std::size_t>(namesake - groups.begin());
    const std::size_t index =
        by_roles.try_emplace({exhibit.kind, std::move(roles)}, fallback).first->second;
    if (index == groups.size()) groups.emplace_back();
    groups[index].push_back(std::move(exhibit));
  }
};

}  // namespace

Code Exhibit::cell(Row row, const Attribute& column) const {
  const auto* cells = table->find(column);
  return cells != nullptr && row < cells->size() ? (*cells)[row] : Code{};
}

bool has_witness(const Exhibits& group, const Violations& violations) {
  for (const Violation& violation : violations) {
    for (const Witness& witness : violation.witnesses) {
      if (std::ranges::any_of(group, [&](const Exhibit& one) { return one.holds(witness); }))
        return true;
    }
  }
  return false;
}

std::vector<Exhibits> group_tables(const Counterexample& counterexample) {
  if (!counterexample.dictionary) return {};
  std::vector<std::pair<Side, const Warehouse<Code>*>> sides{{Side::left, &counterexample.left},
                                                             {Side::right, &counterexample.right}};
  if (counterexample.expected) sides.emplace_back(Side::expected, &*counterexample.expected);
  if (counterexample.actual) sides.emplace_back(Side::merged, &*counterexample.actual);

  TableGroups tables;
  for (const auto& [side, warehouse] : sides) {
    for (const auto& one : warehouse->dimensions) {
      tables.add({{one.id, {}}},
                 {side, TableKind::dimension, one.name, &one.table, {one.id}, &one});
    }
  }
  for (const auto& [side, warehouse] : sides) {
    for (const auto& fact : warehouse->facts) {
      std::vector<KeyRole> roles;
      Exhibit exhibit{side, TableKind::fact, fact.name, &fact.table, {}, nullptr};
      for (const auto& [role, column] : lenient_key(*warehouse, fact)) {
        roles.push_back(role);
        exhibit.key.push_back(column);
      }
      tables.add(std::move(roles), std::move(exhibit));
    }
  }
  std::erase_if(tables.groups, [&](const Exhibits& group) {
    const Dimension<Code>* dimension = group.front().dimension;
    return dimension != nullptr && dimension->id == counterexample.helper_id &&
           group.front().table->rows() == 0 && !has_witness(group, counterexample.violations);
  });
  return std::move(tables.groups);
}

std::string_view label_of(Side side) { return side == Side::merged ? "actual" : name_of(side); }

}  // namespace starmerge
