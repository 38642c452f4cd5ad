#pragma once

#include <ranges>
#include <tuple>

#include "invariants/specification/09_merge_star.hpp"
#include "invariants/trace_rows.hpp"
#include "model/pairing.hpp"

namespace starmerge {

template <Cell C>
struct FactLineage : Lineage<C> {
  /// The left one and the right one, as far as they exist.
  std::vector<const Fact<C>*> inputs{};
  const Fact<C>* result = nullptr;
};

namespace tracing {

/// A fact and the warehouse that gives its links their meaning. `fact` may be null.
template <Cell C>
struct Placed {
  const Warehouse<C>* warehouse;
  const Fact<C>* fact;
};

/// With its columns, and no rows yet.
template <Cell C>
FactLineage<C> fact_lineage(const std::array<Placed<C>, 3>& sides, OnConflict policy) {
  const auto& [left, right, merged] = sides;
  FactLineage<C> lineage{
      {TableKind::fact, policy, part_of(left.fact), part_of(right.fact), part_of(merged.fact)}};
  lineage.result = merged.fact;
  constexpr std::array parts{&ColumnLineage<C>::left, &ColumnLineage<C>::right,
                             &ColumnLineage<C>::merged};
  for (std::size_t side = 0; side < sides.size(); ++side) {
    const Fact<C>* fact = sides[side].fact;
    if (fact == nullptr) continue;
    if (side < 2) lineage.inputs.push_back(fact);
    const spec::Key key = spec::key_in(*sides[side].warehouse, *fact);
    for (std::size_t role = 0; const auto& name : key | std::views::values) {
      if (role == lineage.columns.size()) lineage.columns.push_back({name, {}, {}, {}, true});
      lineage.columns[role++].*parts[side] = part_of(fact).column(name);
    }
    const spec::Names measures = spec::measures_of(*fact, key);
    for (const auto& name : fact->table.names()) {
      if (!measures.contains(name)) continue;
      auto column = std::ranges::find_if(
          lineage.columns, [&](const auto& one) { return one.is_measure && one.name == name; });
      if (column == lineage.columns.end()) {
        column = lineage.columns.insert(column, {name, {}, {}, {}, false, true});
      }
      (*column).*parts[side] = part_of(fact).column(name);
    }
  }
  return lineage;
}

template <Cell C, Arithmetic<C> A>
FactLineage<C> trace_fact(const std::array<Placed<C>, 3>& sides, OnConflict policy, A& numbers) {
  FactLineage<C> lineage = fact_lineage(sides, policy);
  trace_rows<C>(lineage, numbers);
  return lineage;
}

/// How far a fact of the result is from what a lineage asks. The earlier members weigh more.
struct Distance {
  std::size_t cells = 0;
  std::size_t columns = 0;
  std::size_t names = 0;
  auto operator<=>(const Distance&) const = default;
};

template <Cell C, Arithmetic<C> A>
Distance distance_of(const FactLineage<C>& fact, A& numbers) {
  Distance distance{.cells = fact.surplus.size()};
  for (const auto& column : fact.columns) {
    const auto lists_it = [&](const Fact<C>* one) { return has_level(one->measures, column.name); };
    distance.columns +=
        (column.left.cells || column.right.cells) != (column.merged.cells != nullptr);
    distance.columns += std::ranges::any_of(fact.inputs, lists_it) != lists_it(fact.result);
    distance.names += column.merged.name != column.name;
    for (const Origin& origin : fact.origins) {
      distance.cells += origin.merged == no_row ||
                        !same_value(column, given_cell<C>(fact, column, origin, numbers),
                                    cell_at(column.merged.cells, origin.merged), numbers);
    }
  }
  return distance;
}

/// The inputs of each fact that the result must have.
template <Cell C>
std::vector<std::array<Placed<C>, 3>> expected_facts(const Warehouse<C>& left,
                                                     const Warehouse<C>& right,
                                                     const Warehouse<C>& merged,
                                                     const std::optional<FactPairs>& fuse) {
  std::vector<std::array<Placed<C>, 3>> wanted;
  std::set<const Fact<C>*> taken;
  spec::Run run{{.fuse = fuse}};
  for (const auto& fact : left.facts) {
    const auto found = std::ranges::find_if(right.facts, [&](const Fact<C>& other) {
      return spec::do_fuse(fact, other, left, right, run);
    });
    const Fact<C>* partner = found == right.facts.end() ? nullptr : &*found;
    taken.insert(partner);
    wanted.push_back({{{&left, &fact}, {&right, partner}, {&merged, nullptr}}});
  }
  for (const auto& fact : right.facts) {
    if (taken.contains(&fact)) continue;
    wanted.push_back({{{&left, nullptr}, {&right, &fact}, {&merged, nullptr}}});
  }
  return wanted;
}

}  // namespace tracing

/// The facts that the result must have. Names mean nothing, so each is found by its key; where
/// several have one key, the closest are matched first.
template <Cell C, Arithmetic<C> A>
std::vector<FactLineage<C>> trace_facts(const Warehouse<C>& left, const Warehouse<C>& right,
                                        const Warehouse<C>& merged, OnConflict policy, A& numbers,
                                        const std::optional<FactPairs>& fuse = {}) {
  auto wanted = tracing::expected_facts(left, right, merged, fuse);
  std::vector<std::pair<std::size_t, std::size_t>> possible;
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    const auto& input = wanted[i][wanted[i][0].fact != nullptr ? 0 : 1];
    const spec::Key key = spec::key_in(*input.warehouse, *input.fact);
    for (std::size_t j = 0; j < merged.facts.size(); ++j) {
      if (spec::have_same_roles(spec::key_in(merged, merged.facts[j]), key)) {
        possible.emplace_back(i, j);
      }
    }
  }
  std::set<std::tuple<tracing::Distance, std::size_t, std::size_t>> ranked;
  for (const auto& match : possible) {
    const auto rivals = std::ranges::count_if(possible, [&](const auto& other) {
      return other.first == match.first || other.second == match.second;
    });
    auto sides = wanted[match.first];
    sides[2].fact = &merged.facts[match.second];
    tracing::Distance distance;
    if (rivals > 1)
      distance = tracing::distance_of(tracing::trace_fact(sides, policy, numbers), numbers);
    ranked.emplace(distance, match.first, match.second);
  }
  std::set<const Fact<C>*> taken;
  for (const auto& [distance, i, j] : ranked) {
    const Fact<C>* fact = &merged.facts[j];
    if (wanted[i][2].fact == nullptr && taken.insert(fact).second) wanted[i][2].fact = fact;
  }

  std::vector<FactLineage<C>> facts;
  facts.reserve(wanted.size());
  for (const auto& sides : wanted) facts.push_back(tracing::trace_fact(sides, policy, numbers));
  return facts;
}

}  // namespace starmerge
