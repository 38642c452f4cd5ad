#pragma once

#include "invariants/specification/01_terms.hpp"

// From the project's columns and lists to the specification's rows and sets, and back.

namespace starmerge::spec {

template <Cell C>
Tuples<C> tuples_of(const Table<C>& table) {
  Tuples<C> rows(table.rows());
  for (const auto& [name, cells] : table.columns) {
    for (Row row = 0; row < rows.size(); ++row) rows[row][name] = cells[row];
  }
  return rows;
}

template <Cell C>
Names columns_of(const Table<C>& table) {
  Names columns;
  for (const auto& column : table.columns) columns.insert(column.name);
  return columns;
}

template <Cell C>
Table<C> table_of(const Names& columns, const Tuples<C>& rows) {
  Table<C> table;
  for (const Attribute& name : columns) {
    auto& cells = table.columns.emplace_back(Column<C>{name, {}}).cells;
    for (const auto& row : rows) cells.push_back(at(row, name));
  }
  return table;
}

template <Cell C>
Schema schema_of(const Dimension<C>& dimension) {
  Schema schema{dimension.name, dimension.id, columns_of(dimension.table)};
  for (const Hierarchy& one : dimension.hierarchies) schema.hierarchies.insert(one.levels);
  for (const auto& [a, w] : dimension.weak) schema.ties.emplace(a, w);
  return schema;
}

template <Cell C>
std::vector<Dim<C>> dims_of(const Warehouse<C>& warehouse) {
  std::vector<Dim<C>> all;
  all.reserve(warehouse.dimensions.size());
  for (const auto& one : warehouse.dimensions)
    all.push_back({schema_of(one), tuples_of(one.table)});
  return all;
}

/// Names mean nothing, but must be distinct.
template <class Named>
void append(std::vector<Named>& all, Named one) {
  const std::string wanted = one.name;
  const auto is_namesake = [&](const Named& other) { return other.name == one.name; };
  for (int n = 2; any_of(all, is_namesake); ++n) one.name = wanted + "_" + std::to_string(n);
  all.push_back(std::move(one));
}

template <Cell C>
Warehouse<C> warehouse_of(const std::vector<Dim<C>>& all) {
  Warehouse<C> warehouse;
  for (const Dim<C>& dim : all) {
    Dimension<C> one{dim.name, dim.id, table_of(dim.columns, dim.rows)};
    std::ranges::stable_partition(one.table.columns, [&](auto& c) { return c.name == dim.id; });
    for (const Levels& levels : dim.hierarchies) {
      one.hierarchies.push_back({"H" + std::to_string(one.hierarchies.size() + 1), levels});
    }
    for (const auto& [a, w] : dim.ties) one.weak.insert({a, w});
    append(warehouse.dimensions, std::move(one));
  }
  return warehouse;
}

}  // namespace starmerge::spec
