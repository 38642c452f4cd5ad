#pragma once

#include <vector>

#include "algorithms/fuse.hpp"
#include "model/fact_key.hpp"
#include "model/refusal.hpp"
#include "model/row_groups.hpp"

namespace starmerge {

/// A fact, with its key columns in an order that both sides share.
template <Cell C>
struct KeyedFact {
  const Fact<C>& fact;
  std::vector<Attribute> key;
};

/// Among rows whose key repeats, pairs off in file order those that agree on all shared measures.
/// `rows` and `group` count the left rows first, then the right.
template <Cell C, Arithmetic<C> A>
void pair_agreeing(const Fact<C>& left, const Fact<C>& right, const std::vector<Row>& rows,
                   const std::vector<Row>& group, A& numbers, std::vector<Row>& partner) {
  const Row n1 = left.table.rows();
  const auto shared = shared_levels(measure_columns(left), measure_columns(right));
  const auto lefts = project(left.table, shared);
  const auto rights = project(right.table, shared);
  const auto measure = [&](Row item, std::size_t m) -> const C& {
    return rows[item] < n1 ? (*lefts[m])[rows[item]] : (*rights[m])[rows[item] - n1];
  };
  const auto hash = [&](Row item) {
    std::uint64_t seed = group[rows[item]];
    for (std::size_t m = 0; m < shared.size(); ++m) {
      seed = hash_with(seed, numbers.hash(measure(item, m)));
    }
    return seed;
  };
  const auto agree = [&](Row a, Row b) {
    bool same = group[rows[a]] == group[rows[b]];
    for (std::size_t m = 0; same && m < shared.size(); ++m) {
      same = numbers.equal(measure(a, m), measure(b, m));
    }
    return same;
  };
  const auto first = first_equals(static_cast<Row>(rows.size()), hash, agree);

  // Backwards, so that each list ends with its earliest right row.
  std::vector<std::vector<Row>> waiting(rows.size());
  for (std::size_t item = rows.size(); item > 0 && rows[item - 1] >= n1; --item) {
    waiting[first[item - 1]].push_back(rows[item - 1] - n1);
  }
  for (std::size_t item = 0; item < rows.size() && rows[item] < n1; ++item) {
    std::vector<Row>& agreeing = waiting[first[item]];
    partner[rows[item]] = agreeing.empty() ? no_row : agreeing.back();
    if (!agreeing.empty()) agreeing.pop_back();
  }
}

/// Finds each left row's partner. A key with an empty cell is treated as a repeated key.
template <Cell C, Arithmetic<C> A>
Fusion<C> pair_fact_rows(const KeyedFact<C>& left, const KeyedFact<C>& right, A& numbers) {
  const Row n1 = left.fact.table.rows();
  const auto left_key = project(left.fact.table, left.key);
  Stack<C> keys;
  keys.push(left_key, n1);
  keys.push(project(right.fact.table, right.key), right.fact.table.rows());
  const std::vector<Row> group = keys.groups();

  Fusion<C> fusion{TableKind::fact, left.fact.name, right.fact.name, std::vector<Row>(n1, no_row)};
  std::vector<bool> repeats(group.size());
  for (Row row = 0; row < group.size(); ++row) {
    const Row first = group[row];
    if (row == first) continue;
    if (row >= n1 && first < n1 && fusion.partner[first] == no_row && is_full(left_key, first)) {
      fusion.partner[first] = row - n1;
    } else {
      repeats[first] = true;
    }
  }
  std::vector<Row> repeated;
  for (Row row = 0; row < group.size(); ++row) {
    if (repeats[group[row]]) repeated.push_back(row);
  }
  fusion.repeated_rows = repeated.size();
  pair_agreeing(left.fact, right.fact, repeated, group, numbers, fusion.partner);
  return fusion;
}

/// Two facts with the same key as one, under the left one's names, given the rows' partners.
template <Cell C, Arithmetic<C> A>
Fact<C> fuse_facts(const KeyedFact<C>& left, const KeyedFact<C>& right, Fusion<C>& fusion,
                   OnConflict policy, A& numbers) {
  const auto right_measures = measure_columns(right.fact);
  if (const auto clash = shared_levels(left.key, right_measures); !clash.empty()) {
    throw Refusal("fact '" + right.fact.name + "'",
                  "its measure '" + clash.front() + "' is a key column on the left", "Rename one");
  }
  Fact<C> fused{left.fact.name,
                {},
                left.fact.links,
                left.fact.degenerate,
                united(left.fact.measures, right.fact.measures)};
  const auto rest = unpaired(fusion.partner, right.fact.table.rows());
  for (const auto& name : united(left.fact.table.names(), right_measures)) {
    const auto role =
        static_cast<std::size_t>(std::ranges::find(left.key, name) - left.key.begin());
    const bool is_key = role < left.key.size();
    const auto fuse = [&](Row row, C winner, C loser) {
      if (policy == OnConflict::right) std::swap(winner, loser);
      if (is_key || loser.empty()) return winner;
      if (winner.empty()) return loser;
      if (policy == OnConflict::sum && numbers.is_number(winner) && numbers.is_number(loser)) {
        return numbers.sum(winner, loser);
      }
      if (!numbers.equal(winner, loser)) fusion.conflicts.push_back({name, row, winner, loser});
      return winner;
    };
    const auto* others = is_key                            ? right.fact.table.find(right.key[role])
                         : has_level(right_measures, name) ? right.fact.table.find(name)
                                                           : nullptr;
    fused.table.columns.push_back(
        {name, fuse_column(left.fact.table.find(name), others, fusion.partner, rest, fuse)});
  }
  return fused;
}

template <Cell C, Arithmetic<C> A>
Fact<C> merge_facts(const KeyedFact<C>& left, const KeyedFact<C>& right, OnConflict policy,
                    A& numbers, Log<C>& log) {
  Fusion<C>& fusion = log.fusions.emplace_back(pair_fact_rows(left, right, numbers));
  return fuse_facts(left, right, fusion, policy, numbers);
}

}  // namespace starmerge
