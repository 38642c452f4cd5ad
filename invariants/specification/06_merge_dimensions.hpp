#pragma once

#include "invariants/specification/05_discovery.hpp"
#include "invariants/specification/07_complete_empty.hpp"

namespace starmerge::spec {

/// `all`, with the columns, hierarchies, merged marks and ties of `more` as well.
inline Schema unite(Schema all, Schema more, Run& run) {
  all.columns.merge(more.columns);
  all.hierarchies.merge(more.hierarchies);
  all.merged.merge(more.merged);
  all.ties.merge(more.ties);
  require_few(all.hierarchies, run);
  return all;
}

/// Whether two of the levels can each be reached from the other.
inline bool is_contradicted(const Levels& levels, const Graph& declared) {
  std::map<Attribute, Names> reached;
  for (const Attribute& a : levels) reached[a] = reached_from(a, declared);
  return any_of(levels, [&](const Attribute& a) {
    return any_of(levels, [&](const Attribute& b) {
      return a != b && reached[a].contains(b) && reached[b].contains(a);
    });
  });
}

/// 6.1: `own`, which is `d1` or `d2`, with all that it gains.
inline Schema with_results(const Schema& d1, const Schema& d2, const Schema& own,
                           const Claims& kept, Run& run) {
  const bool is_left = &own == &d1;
  const Graph declared = declared_steps(d1, d2);
  Schema gains;
  for (const Levels& h1 : d1.hierarchies) {
    for (const Levels& h2 : d2.hierarchies) {
      const bool share_more = shared(h1, h2).size() > (d1.id == d2.id ? 1U : 0U);
      for (const Levels& result : merge_hierarchies(h1, h2, is_left ? h1 : h2, kept, run)) {
        if (run.when("result discarded", is_contradicted(result, declared))) continue;
        gains.hierarchies.insert(result);
        gains.columns.insert(result.begin(), result.end());
        if ((result != h1 && result != h2) || run.when("original merged", share_more)) {
          gains.merged.insert(result);
        }
      }
      require_few(gains.hierarchies, run);
    }
  }
  for (const auto& [a, w] : is_left ? d2.ties : d1.ties) {
    if (!gains.columns.contains(a) || run.when("tie to the id stays behind", w == own.id)) continue;
    run.when("tie travels");
    gains.ties.emplace(a, w);
  }
  for (const auto& [a, w] : gains.ties) gains.columns.insert(w);
  run.when("column gained", !std::ranges::includes(own.columns, gains.columns));
  return unite(own, std::move(gains), run);
}

/// 6.2, item 2.
inline Names branch_of(const Attribute& column, const Schema& d1, const Schema& d2, Run& run) {
  Graph graph = join(d1.ties, d2.ties);
  for (const auto& [a, b] : declared_steps(d1, d2)) {
    if (a != d1.id) graph.insert({{a, b}, {b, a}});
  }
  run.when("carried column in conflict",
           none_of(join(graph, declared_steps(d1, d2)), [&](const auto& edge) {
             return edge.first == column || edge.second == column;
           }));
  return reached_from(column, graph);
}

/// 6.2: two rows with one id as one.
template <Cell C>
Tuple<C> fuse(const Tuple<C>& r, const Tuple<C>& s, const Schema& d1, const Schema& d2, Run& run) {
  const Names columns = join(d1.columns, d2.columns);
  Names lost;
  for (const Attribute& a : columns) {
    if (differ(r, s, a)) lost.merge(branch_of(a, d1, d2, run));
  }
  run.has_conflict |= !lost.empty();
  const bool right_wins = run.options.on_conflict == OnConflict::right;
  run.when("right row wins", right_wins && !lost.empty());
  const Tuple<C>& winner = right_wins ? s : r;
  const Tuple<C>& loser = right_wins ? r : s;
  Tuple<C> fused = winner;
  for (const Attribute& a : columns) {
    if (has(winner, a) || !has(loser, a) || run.when("branch displaced", lost.contains(a)))
      continue;
    run.when("value from the loser");
    fused[a] = at(loser, a);
  }
  return fused;
}

/// 6.2: one row for each id of either.
template <Cell C>
Tuples<C> fuse_rows(const Dim<C>& d1, const Dim<C>& d2, Run& run) {
  Tuples<C> rows = d1.rows;
  for (const auto& s : d2.rows) {
    const auto r = std::ranges::find_if(rows, [&](const auto& r) { return agree(r, s, d1.id); });
    if (run.when("rows fuse", r != rows.end())) {
      *r = fuse(*r, s, d1, d2, run);
    } else {
      rows.push_back(s);
    }
  }
  return rows;
}

/// Algorithm 3.
template <Cell C>
std::vector<Dim<C>> merge_dimensions(const Dim<C>& d1, const Dim<C>& d2, Run& run) {
  const Claims kept = discovery(d1, d2, run);
  const Schema s1 = with_results(d1, d2, d1, kept, run);
  const Schema s2 = with_results(d1, d2, d2, kept, run);
  if (d1.id != d2.id) return complete_empty<C>({{s1, d1.rows}, {s2, d2.rows}}, run);
  return complete_empty<C>({{unite(s1, s2, run), fuse_rows(d1, d2, run)}}, run);
}

}  // namespace starmerge::spec
