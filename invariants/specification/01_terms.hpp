#pragma once

// docs/specification.md as code: a file for each section, in sets and nested loops, with no thought
// for speed. Of the rest of the project it uses the plain data types alone.

#include <algorithm>
#include <map>
#include <set>
#include <vector>

#include "invariants/specification/rules.hpp"
#include "model/warehouse.hpp"

namespace starmerge::spec {

using std::ranges::all_of;
using std::ranges::any_of;
using std::ranges::count_if;
using std::ranges::none_of;

using Names = std::set<Attribute>;
using Paths = std::set<Levels>;
/// Each edge is `a→b`.
using Graph = std::set<std::pair<Attribute, Attribute>>;

/// A dimension without its rows.
struct Schema {
  std::string name;
  Attribute id;
  Names columns{};
  Paths hierarchies{};
  /// Those of the hierarchies that are marked as merged.
  Paths merged{};
  Graph ties{};
};

/// A row. A column that it lacks is empty.
template <Cell C>
using Tuple = std::map<Attribute, C>;

template <Cell C>
using Tuples = std::vector<Tuple<C>>;

/// A dimension with its rows.
template <Cell C>
struct Dim : Schema {
  Tuples<C> rows;
};

template <class Item>
bool is_in(const Item& item, const std::vector<Item>& items) {
  return std::ranges::find(items, item) != items.end();
}

template <class Set>
Set join(Set all, const Set& more) {
  for (const auto& item : more) all.insert(all.end(), item);
  return all;
}

template <Cell C>
C at(const Tuple<C>& row, const Attribute& a) {
  const auto cell = row.find(a);
  return cell == row.end() ? C{} : cell->second;
}

template <Cell C>
bool has(const Tuple<C>& row, const Attribute& a) {
  return !at(row, a).empty();
}

/// In a dependency or a join, an empty cell equals nothing.
template <Cell C>
bool agree(const Tuple<C>& r, const Tuple<C>& s, const Attribute& a) {
  return has(r, a) && has(s, a) && at(r, a) == at(s, a);
}

template <Cell C>
bool differ(const Tuple<C>& r, const Tuple<C>& s, const Attribute& a) {
  return has(r, a) && has(s, a) && at(r, a) != at(s, a);
}

template <Cell C>
bool is_on(const Tuple<C>& row, const Levels& levels) {
  return all_of(levels, [&](const Attribute& level) { return has(row, level); });
}

/// The distinct values of `b` in those of the rows that `counts` accepts.
template <Cell C, class Counts>
std::vector<C> values_of(const Attribute& b, const Tuples<C>& rows, Counts counts) {
  std::vector<C> values;
  for (const auto& row : rows) {
    if (has(row, b) && counts(row) && !is_in(at(row, b), values)) values.push_back(at(row, b));
  }
  return values;
}

/// Whether the value that `row` has of `a` is ambiguous for `b` among `rows`.
template <Cell C>
bool is_ambiguous(const Tuple<C>& row, const Attribute& a, const Attribute& b,
                  const Tuples<C>& rows) {
  return values_of(b, rows, [&](const auto& other) { return agree(row, other, a); }).size() > 1;
}

inline Graph steps_in(const Paths& paths) {
  Graph steps;
  for (const Levels& path : paths) {
    for (std::size_t i = 1; i < path.size(); ++i) steps.emplace(path[i - 1], path[i]);
  }
  return steps;
}

/// `a`, and all that a path leads to from it.
inline Names reached_from(const Attribute& a, const Graph& graph, Names reached = {}) {
  if (!reached.insert(a).second) return reached;
  for (auto edge = graph.lower_bound({a, {}}); edge != graph.end() && edge->first == a; ++edge) {
    reached = reached_from(edge->second, graph, std::move(reached));
  }
  return reached;
}

/// Whether `a` is `b`, or a path leads from `a` to `b`.
inline bool leads(const Attribute& a, const Attribute& b, const Graph& graph) {
  return reached_from(a, graph).contains(b);
}

inline Graph roll_ups_of(const Schema& dimension) {
  const Graph graph = join(steps_in(dimension.hierarchies), dimension.ties);
  Graph all;
  for (const Attribute& a : dimension.columns) {
    for (const Attribute& b : reached_from(a, graph)) {
      if (a != b) all.emplace(a, b);
    }
  }
  return all;
}

}  // namespace starmerge::spec
