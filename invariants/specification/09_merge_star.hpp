#pragma once

#include "invariants/specification/08_merge_all_dimensions.hpp"
#include "invariants/specification/plain_data.hpp"

namespace starmerge::spec {

/// A fact's key columns by role. A role is an id and a name, of which one may be absent.
using Key = std::map<std::pair<Attribute, Attribute>, Attribute>;

template <Cell C>
const Attribute& id_behind(const Link& link, const Warehouse<C>& side) {
  return std::ranges::find(side.dimensions, link.dimension, &Dimension<C>::name)->id;
}

/// 9.1
template <Cell C>
Key key_in(const Warehouse<C>& side, const Fact<C>& fact) {
  Key key;
  for (const Link& link : fact.links) {
    const bool is_only = std::ranges::count(fact.links, link.dimension, &Link::dimension) == 1;
    key[{id_behind(link, side), is_only ? "" : link.column}] = link.column;
  }
  for (const Attribute& column : fact.degenerate) key[{"", column}] = column;
  return key;
}

inline bool have_same_roles(const Key& a, const Key& b) {
  return std::ranges::equal(a, b, [](const auto& x, const auto& y) { return x.first == y.first; });
}

template <Cell C>
Names measures_of(const Fact<C>& fact, const Key& key) {
  Names measures = columns_of(fact.table);
  for (const auto& [role, column] : key) measures.erase(column);
  return measures;
}

/// 9.1
template <Cell C>
bool do_fuse(const Fact<C>& f1, const Fact<C>& f2, const Warehouse<C>& left,
             const Warehouse<C>& right, Run& run) {
  const Key key = key_in(left, f1);
  if (run.when("keys differ", !have_same_roles(key, key_in(right, f2)))) return false;
  if (const auto& listed = run.options.fuse) {
    const auto has_either = [&](auto& pair) {
      return pair.first == f1.name || pair.second == f2.name;
    };
    const bool is_listed =
        listed->contains({f1.name, f2.name}) && count_if(*listed, has_either) == 1;
    return !run.when("facts not listed", !is_listed) && run.when("facts fuse as listed");
  }
  if (left.facts.size() == 1 && right.facts.size() == 1) {
    return !run.when("stars do not pair", ids_of(left) != ids_of(right)) && run.when("stars fuse");
  }
  const auto is_only_in = [&](const Warehouse<C>& side) {
    const auto is_alike = [&](const Fact<C>& f) { return have_same_roles(key, key_in(side, f)); };
    return count_if(side.facts, is_alike) == 1;
  };
  return run.when("facts fuse by key", is_only_in(left) && is_only_in(right)) ||
         run.when("facts fuse by name", f1.name == f2.name);
}

/// 9.2: for each left row that fuses, its right row. Both sides have the left's names for the key.
template <Cell C, Arithmetic<C> A>
std::map<Row, Row> fusing_rows(const Tuples<C>& left, const Tuples<C>& right, const Levels& key,
                               const Levels& shared_measures, A& numbers, Run& run) {
  std::map<Row, Row> partners;
  std::set<Row> fused;
  for (Row l = 0; l < left.size(); ++l) {
    const auto is_in_group = [&](const Tuple<C>& row) {
      return all_of(key, [&](const Attribute& a) { return at(row, a) == at(left[l], a); });
    };
    for (Row r = 0; r < right.size() && !partners.contains(l); ++r) {
      if (fused.contains(r) || !is_in_group(right[r])) continue;
      const bool is_lone = count_if(left, is_in_group) == 1 && count_if(right, is_in_group) == 1 &&
                           !run.when("empty key cell", !is_on(left[l], key));
      const auto is_same = [&](const Attribute& m) {
        return numbers.equal(at(left[l], m), at(right[r], m));
      };
      if (run.when("repeated rows stay apart", !is_lone && !all_of(shared_measures, is_same))) {
        continue;
      }
      run.when(is_lone ? Rule("lone rows fuse") : "repeated rows fuse");
      partners[l] = r;
      fused.insert(r);
    }
  }
  return partners;
}

/// 9.3
template <Cell C, Arithmetic<C> A>
C fused_measure(const C& left, const C& right, A& numbers, Run& run) {
  const OnConflict policy = run.options.on_conflict;
  if (run.when("one measure empty", left.empty() || right.empty())) {
    return left.empty() ? right : left;
  }
  if (run.when("measures summed",
               policy == OnConflict::sum && numbers.is_number(left) && numbers.is_number(right))) {
    C sum = numbers.sum(left, right);
    refuse_when("sum too long", !numbers.is_number(sum), run);
    return sum;
  }
  if (!run.when("measures the same", numbers.equal(left, right))) {
    run.has_conflict = run.when("measures conflict");
  }
  return policy == OnConflict::right ? right : left;
}

template <Cell C, Arithmetic<C> A>
Fact<C> fused_fact(const Fact<C>& f1, const Key& key1, const Fact<C>& f2, const Key& key2,
                   A& numbers, Run& run) {
  const Names m1 = measures_of(f1, key1);
  const Names m2 = measures_of(f2, key2);
  Levels key;
  for (const auto& [role, column] : key1) {
    refuse_when("measure named as a key", m2.contains(column), run);
    run.when("several links to a dimension", !role.first.empty() && !role.second.empty());
    key.push_back(column);
  }
  Tuples<C> right;
  for (const auto& given : tuples_of(f2.table)) {
    Tuple<C>& row = right.emplace_back();
    for (const auto& [role, column] : key1) row[column] = at(given, key2.at(role));
    for (const Attribute& m : m2) row[m] = at(given, m);
  }
  Tuples<C> rows = tuples_of(f1.table);
  const Levels both = shared({m1.begin(), m1.end()}, {m2.begin(), m2.end()});
  std::set<Row> fused;
  for (const auto& [l, r] : fusing_rows(rows, right, key, both, numbers, run)) {
    for (const auto& m : m2)
      rows[l][m] = fused_measure(at(rows[l], m), at(right[r], m), numbers, run);
    fused.insert(r);
  }
  for (Row r = 0; r < right.size(); ++r) {
    if (!fused.contains(r)) rows.push_back(right[r]);
  }
  Names listed(f1.measures.begin(), f1.measures.end());
  listed.insert(f2.measures.begin(), f2.measures.end());
  return {f1.name, table_of(join(columns_of(f1.table), m2), rows), f1.links, f1.degenerate,
          Levels(listed.begin(), listed.end())};
}

/// Algorithm 6. Throws a `Refusal` where section 2 says so.
template <Cell C, Arithmetic<C> A>
Warehouse<C> merge_stars(const Warehouse<C>& left, const Warehouse<C>& right, A& numbers,
                         Run& run) {
  require_pairs(left, right, run);
  Warehouse<C> merged = warehouse_of(merge_all_dimensions(dims_of(left), dims_of(right), run));
  merged.name = left.name;
  const auto add = [&](Fact<C> fact, const Warehouse<C>& side) {
    for (Link& link : fact.links) {
      const Attribute& id = id_behind(link, side);
      link.dimension = std::ranges::find(merged.dimensions, id, &Dimension<C>::id)->name;
    }
    append(merged.facts, std::move(fact));
  };
  for (const Fact<C>& f1 : left.facts) {
    const auto f2 = std::ranges::find_if(
        right.facts, [&](const Fact<C>& f) { return do_fuse(f1, f, left, right, run); });
    const bool is_alone = f2 == right.facts.end();
    add(is_alone ? f1 : fused_fact(f1, key_in(left, f1), *f2, key_in(right, *f2), numbers, run),
        left);
  }
  for (const Fact<C>& f2 : right.facts) {
    const auto is_partner = [&](const Fact<C>& f1) { return do_fuse(f1, f2, left, right, run); };
    if (none_of(left.facts, is_partner)) add(f2, right);
  }
  run.when("conflict under fail", run.has_conflict && run.options.on_conflict == OnConflict::fail);
  return merged;
}

}  // namespace starmerge::spec
