#pragma once

#include <optional>

#include "algorithms/merge_hierarchies.hpp"
#include "model/dependency.hpp"
#include "model/options.hpp"
#include "model/warehouse.hpp"

namespace starmerge {

/// The candidate's support, if the rows bear it out. `upper_of_key` is what `other` says about the
/// upper level for each value of the join level: it stands in for the join, which is quadratic.
template <Cell C>
std::optional<std::size_t> support_of(const Candidate& candidate, const Table<C>& table,
                                      const Table<C>& other, const Dependency<C>& upper_of_key) {
  const auto& keys = table[candidate.joined_on];
  const auto& lowers = table[candidate.lower];
  Dependency<C> pairs;
  CellSet<C> joined_keys;
  CellSet<C> joined_lowers;
  for (Row row = 0; row < table.rows(); ++row) {
    if (lowers[row].empty() || !upper_of_key.knows(keys[row])) continue;
    pairs.add(lowers[row], upper_of_key.image(keys[row]));
    if (upper_of_key.is_ambiguous(keys[row]) || !pairs.is_functional()) return std::nullopt;
    joined_keys.insert(keys[row]);
    joined_lowers.insert(lowers[row]);
  }
  if (joined_keys.empty()) return std::nullopt;
  pairs.add(table, candidate.step());
  pairs.add(other, candidate.step());
  if (!pairs.is_functional()) return std::nullopt;
  return joined_keys.size() - std::min(joined_keys.size(), joined_lowers.size());
}

/// The dependencies that hold between the two dimensions, for all pairs of their hierarchies.
template <Cell C>
Discovered discover(const Dimension<C>& left, const Dimension<C>& right, const Options& options) {
  std::set<Candidate> all;
  for (const auto& h1 : left.hierarchies) {
    for (const auto& h2 : right.hierarchies) {
      for (const auto& pair : sub_hierarchies(h1.levels, h2.levels)) {
        for (auto& candidate : candidates(pair)) all.insert(std::move(candidate));
      }
    }
  }
  Discovered discovered;
  // Candidates sort so that those with one join and one upper level follow each other.
  std::pair<const Table<C>*, Step> join;
  Dependency<C> upper_of_key;
  for (const auto& candidate : all) {
    if (options.never_below.contains(candidate.step())) continue;
    const Table<C>& table = candidate.lower_is_left ? left.table : right.table;
    const Table<C>& other = candidate.lower_is_left ? right.table : left.table;
    if (std::pair needed{&other, Step{candidate.joined_on, candidate.upper}}; needed != join) {
      join = std::move(needed);
      upper_of_key = dependency_in(other, join.second);
    }
    const auto support = support_of(candidate, table, other, upper_of_key);
    if (support && *support >= options.min_support) discovered[candidate] = *support;
  }
  return discovered;
}

/// Drops each dependency that lies on a cycle, or on a path that `never_below` forbids.
inline Discovered admissible(Discovered discovered, Steps steps, const Steps& never_below) {
  if (discovered.empty()) return discovered;
  for (const auto& [candidate, support] : discovered) steps.insert(candidate.step());
  const Steps order = closure(steps);
  const auto leads = [&](const Attribute& from, const Attribute& to) {
    return from == to || order.contains({from, to});
  };
  std::erase_if(discovered, [&](const auto& entry) {
    const Candidate& found = entry.first;
    return leads(found.upper, found.lower) ||
           std::ranges::any_of(never_below, [&](const Step& never) {
             return leads(never.lower, found.lower) && leads(found.upper, never.upper);
           });
  });
  return discovered;
}

}  // namespace starmerge
