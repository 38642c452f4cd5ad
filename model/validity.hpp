#pragma once

#include <optional>
#include <set>
#include <string>

#include "model/cell_map.hpp"
#include "model/options.hpp"
#include "model/refusal.hpp"
#include "model/warehouse.hpp"

namespace starmerge {

/// An input must be valid throughout. A result under test need only have tables that can be told
/// apart and keyed: its hierarchies, measures and ids are for the laws to judge.
enum class Purpose { input, result };

/// The first row whose id is empty, or is that of the `earlier` row.
struct BadId {
  Row row;
  Row earlier = no_row;
};

template <Cell C>
std::optional<BadId> find_bad_id(const Dimension<C>& dimension) {
  const auto& ids = dimension.table[dimension.id];
  CellMap<C, Row> seen;
  seen.reserve(ids.size());
  for (Row row = 0; row < ids.size(); ++row) {
    if (ids[row].empty()) return BadId{row};
    const auto [first, is_new] = seen.try_emplace(ids[row], row);
    if (!is_new) return BadId{row, first->second};
  }
  return std::nullopt;
}

namespace validity {

/// Refuses an empty name and a name that stands twice. `what` says what they are names of.
void require_distinct(const std::string& place, const std::string& what,
                      const std::vector<std::string>& names);

/// Refuses a name that is none of `known`, and lists those.
void require_among(const std::string& place, const std::string& what, const std::string& name,
                   const std::vector<std::string>& known);

void require_hierarchies(const std::string& place, const Attribute& id,
                         const std::vector<Attribute>& columns,
                         const std::vector<Hierarchy>& hierarchies, const Steps& weak);

template <class Named>
std::vector<std::string> names_of(const std::vector<Named>& all) {
  std::vector<std::string> names;
  names.reserve(all.size());
  for (const auto& one : all) names.push_back(one.name);
  return names;
}

}  // namespace validity

/// Throws a `Refusal` at the first flaw in the schema. Reads no cell: see `find_bad_id`.
template <Cell C>
void require_valid_schema(const Warehouse<C>& warehouse, Purpose purpose = Purpose::input) {
  using namespace validity;
  const auto dimensions = names_of(warehouse.dimensions);
  require_distinct("dimensions", "dimension", dimensions);
  require_distinct("facts", "fact", names_of(warehouse.facts));
  for (const auto& dimension : warehouse.dimensions) {
    const std::string place = "dimension '" + dimension.name + "'";
    const auto columns = dimension.table.names();
    require_distinct(place, "column", columns);
    require_among(place + ", id", "column", dimension.id, columns);
    if (purpose == Purpose::input) {
      require_hierarchies(place, dimension.id, columns, dimension.hierarchies, dimension.weak);
    }
  }
  for (const auto& fact : warehouse.facts) {
    const std::string place = "fact '" + fact.name + "'";
    const auto columns = fact.table.names();
    require_distinct(place, "column", columns);
    std::vector<Attribute> used = fact.degenerate;
    for (const auto& link : fact.links) {
      require_among(place + ", link '" + link.column + "'", "dimension", link.dimension,
                    dimensions);
      used.push_back(link.column);
    }
    if (purpose == Purpose::input) {
      if (used.empty()) throw Refusal(place, "it has no key", "Give it a link or a degenerate key");
      used.insert(used.end(), fact.measures.begin(), fact.measures.end());
    }
    for (const auto& column : used) require_among(place, "column", column, columns);
    require_distinct(place, "key or measure", used);
  }
}

}  // namespace starmerge
