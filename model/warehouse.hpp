#pragma once

#include <algorithm>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "model/hierarchy.hpp"
#include "model/table.hpp"

namespace starmerge {

/// Definition 2. A column on no hierarchy and not in `weak` is a weak attribute of the id.
template <Cell C>
struct Dimension {
  std::string name;
  Attribute id;
  Table<C> table{};
  std::vector<Hierarchy> hierarchies{};
  /// Each step leads from a level to a weak attribute that describes it.
  Steps weak{};
  bool operator==(const Dimension&) const = default;
};

/// A fact column that holds ids of the dimension with that name.
struct Link {
  Attribute column;
  std::string dimension;
  bool operator==(const Link&) const = default;
};

/// Definition 5. A column that is no key is carried like a measure, listed or not.
template <Cell C>
struct Fact {
  std::string name;
  Table<C> table{};
  std::vector<Link> links{};
  std::vector<Attribute> degenerate{};
  std::vector<Attribute> measures{};
  bool operator==(const Fact&) const = default;
};

/// Definition 1: a constellation, and a star when it has one fact.
template <Cell C>
struct Warehouse {
  std::string name;
  std::vector<Dimension<C>> dimensions{};
  std::vector<Fact<C>> facts{};
  bool operator==(const Warehouse&) const = default;
};

enum class TableKind { dimension, fact };

/// The dimension with this id, or null.
template <Cell C>
const Dimension<C>* find_by_id(const Warehouse<C>& warehouse, const Attribute& id) {
  const auto found = std::ranges::find(warehouse.dimensions, id, &Dimension<C>::id);
  return found == warehouse.dimensions.end() ? nullptr : &*found;
}

/// The dimension or fact with this name, or null.
template <class Named>
const Named* find_by_name(const std::vector<Named>& all, const std::string& name) {
  const auto found = std::ranges::find(all, name, &Named::name);
  return found == all.end() ? nullptr : &*found;
}

/// `name`, or else the first of `name_2`, `name_3`… that nothing in `taken` has.
template <class Named>
std::string unused_name(const std::vector<Named>& taken, const std::string& name) {
  if (!find_by_name(taken, name)) return name;
  std::set<std::string_view> names;
  for (const auto& one : taken) names.insert(one.name);
  std::string candidate = name;
  for (int n = 2; names.contains(candidate); ++n) candidate = name + "_" + std::to_string(n);
  return candidate;
}

/// Every `a→b` to which the dimension's hierarchies and weak attributes lead. Those from the id
/// are left out: ids are unique, so they always hold.
template <Cell C>
Steps roll_ups(const Dimension<C>& dimension) {
  Steps steps = united(steps_of(dimension.hierarchies), dimension.weak);
  std::erase_if(steps, [&](const Step& step) { return step.lower == dimension.id; });
  return closure(steps);
}

}  // namespace starmerge
