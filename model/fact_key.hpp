#pragma once

#include <algorithm>
#include <compare>
#include <map>
#include <set>
#include <vector>

#include "model/warehouse.hpp"

namespace starmerge {

/// What a key column stands for, whatever it is called.
struct KeyRole {
  /// The id of the linked dimension; empty for a degenerate column.
  Attribute id;
  /// The column's name, where the id alone does not tell the role: for a degenerate column, and
  /// for one of several links to one dimension.
  Attribute column;
  auto operator<=>(const KeyRole&) const = default;
};

/// A fact's key columns by role. Every link must name a dimension of the warehouse.
template <Cell C>
std::map<KeyRole, Attribute> key_of(const Warehouse<C>& warehouse, const Fact<C>& fact) {
  std::map<KeyRole, Attribute> key;
  for (const auto& link : fact.links) {
    const bool plays_roles = std::ranges::count(fact.links, link.dimension, &Link::dimension) > 1;
    const Attribute& id = find_by_name(warehouse.dimensions, link.dimension)->id;
    key[{id, plays_roles ? link.column : Attribute{}}] = link.column;
  }
  for (const auto& column : fact.degenerate) key[{{}, column}] = column;
  return key;
}

/// Two facts have the same key when their roles are equal.
template <Cell C>
std::vector<KeyRole> key_roles(const Warehouse<C>& warehouse, const Fact<C>& fact) {
  std::vector<KeyRole> roles;
  for (const auto& [role, column] : key_of(warehouse, fact)) roles.push_back(role);
  return roles;
}

/// The key's columns, in the order of their roles.
template <Cell C>
std::vector<Attribute> key_columns(const Warehouse<C>& warehouse, const Fact<C>& fact) {
  std::vector<Attribute> columns;
  for (const auto& [role, column] : key_of(warehouse, fact)) columns.push_back(column);
  return columns;
}

/// The columns that are no key, in table order.
template <Cell C>
std::vector<Attribute> measure_columns(const Fact<C>& fact) {
  std::vector<Attribute> columns = fact.table.names();
  for (const auto& link : fact.links) std::erase(columns, link.column);
  for (const auto& column : fact.degenerate) std::erase(columns, column);
  return columns;
}

}  // namespace starmerge
