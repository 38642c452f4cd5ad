#pragma once

#include <map>
#include <utility>

#include "model/warehouse.hpp"

namespace starmerge {

/// From old names of columns to new ones. A name that is not in it stays.
using Renaming = std::map<Attribute, Attribute>;

inline Attribute renamed(const Renaming& renaming, const Attribute& name) {
  const auto found = renaming.find(name);
  return found == renaming.end() ? name : found->second;
}

inline void rename(Steps& steps, const Renaming& renaming) {
  for (const auto& [lower, upper] : std::exchange(steps, {})) {
    steps.insert({renamed(renaming, lower), renamed(renaming, upper)});
  }
}

template <Cell C>
void rename(Table<C>& table, const Renaming& renaming) {
  for (auto& column : table.columns) column.name = renamed(renaming, column.name);
}

template <Cell C>
void rename(Dimension<C>& dimension, const Renaming& renaming) {
  dimension.id = renamed(renaming, dimension.id);
  rename(dimension.table, renaming);
  for (auto& hierarchy : dimension.hierarchies) {
    for (auto& level : hierarchy.levels) level = renamed(renaming, level);
  }
  rename(dimension.weak, renaming);
}

template <Cell C>
void rename(Fact<C>& fact, const Renaming& renaming) {
  rename(fact.table, renaming);
  for (auto& link : fact.links) link.column = renamed(renaming, link.column);
  for (auto* names : {&fact.degenerate, &fact.measures}) {
    for (auto& name : *names) name = renamed(renaming, name);
  }
}

}  // namespace starmerge
