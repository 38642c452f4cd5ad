#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <utility>
#include <vector>

#include "model/cell.hpp"
#include "model/hierarchy.hpp"

namespace starmerge {

/// A position in a table, from 0.
using Row = std::uint32_t;
inline constexpr Row no_row = std::numeric_limits<Row>::max();

template <Cell C>
struct Column {
  Attribute name;
  std::vector<C> cells;
  bool operator==(const Column&) const = default;
};

/// Columns of one length, each with a name of its own.
template <Cell C>
struct Table {
  std::vector<Column<C>> columns;

  Row rows() const { return columns.empty() ? 0 : static_cast<Row>(columns.front().cells.size()); }

  /// The cells of a column, or null when there is no such column.
  const std::vector<C>* find(const Attribute& name) const {
    const auto column = std::ranges::find(columns, name, &Column<C>::name);
    return column == columns.end() ? nullptr : &column->cells;
  }

  bool has(const Attribute& name) const { return find(name) != nullptr; }

  const std::vector<C>& operator[](const Attribute& name) const {
    if (const auto* cells = find(name)) return *cells;
    throw std::out_of_range("no column named " + name);
  }

  std::vector<C>& operator[](const Attribute& name) {
    return const_cast<std::vector<C>&>(std::as_const(*this)[name]);
  }

  /// Adds an empty column, unless there is one of that name.
  void add(const Attribute& name) {
    if (!has(name)) columns.push_back({name, std::vector<C>(rows())});
  }

  std::vector<Attribute> names() const {
    std::vector<Attribute> all;
    all.reserve(columns.size());
    for (const auto& column : columns) all.push_back(column.name);
    return all;
  }

  bool operator==(const Table&) const = default;
};

/// Of a column that the table has.
template <Cell C>
std::uint32_t position_of(const Table<C>& table, const Attribute& name) {
  const auto column = std::ranges::find(table.columns, name, &Column<C>::name);
  return static_cast<std::uint32_t>(column - table.columns.begin());
}

/// A cell of a column that may be missing, in a row that may be missing. What is missing is empty.
template <Cell C>
inline C cell_at(const std::vector<C>* cells, Row row) {
  return cells == nullptr || row == no_row ? C{} : (*cells)[row];
}

/// Some columns of a table, looked up once. A column that the table lacks is null.
template <Cell C>
using Projection = std::vector<const std::vector<C>*>;

template <Cell C>
Projection<C> project(const Table<C>& table, const std::vector<Attribute>& names) {
  Projection<C> columns;
  columns.reserve(names.size());
  for (const auto& name : names) columns.push_back(table.find(name));
  return columns;
}

/// Whether the row has a value in every column. For a hierarchy's levels: whether it is on it.
template <Cell C>
bool is_full(const Projection<C>& columns, Row row) {
  return std::ranges::none_of(columns,
                              [&](const auto* cells) { return cell_at(cells, row).empty(); });
}

template <Cell C>
std::size_t count_values(const std::vector<C>* cells) {
  if (cells == nullptr) return 0;
  return static_cast<std::size_t>(
      std::ranges::count_if(*cells, [](const C& cell) { return !cell.empty(); }));
}

}  // namespace starmerge
