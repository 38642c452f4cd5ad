#pragma once

#include "invariants/specification/06_merge_dimensions.hpp"

namespace starmerge::spec {

/// 8.1
inline bool meet(const Schema& d1, const Schema& d2) {
  return d1.id != d2.id && any_of(d1.hierarchies, [&](const Levels& h1) {
           return any_of(d2.hierarchies, [&](const Levels& h2) { return !shared(h1, h2).empty(); });
         });
}

/// 8.1: a dimension united with what became of it in each of its meetings.
template <Cell C>
Dim<C> enriched(const Dim<C>& given, const std::vector<Dim<C>>& meetings, Run& run) {
  run.when("two meetings", meetings.size() > 1);
  Schema schema = given;
  for (const Dim<C>& met : meetings) schema = unite(std::move(schema), met, run);
  Tuples<C> rows = given.rows;
  for (std::size_t r = 0; r < rows.size(); ++r) {
    for (const Dim<C>& met : meetings) {
      for (const Attribute& a : met.columns) {
        const auto objects = [&](const Dim<C>& other) {
          return differ(met.rows[r], other.rows[r], a);
        };
        if (has(met.rows[r], a) && !run.when("meetings differ", any_of(meetings, objects))) {
          rows[r][a] = at(met.rows[r], a);
        }
      }
    }
  }
  return {std::move(schema), std::move(rows)};
}

/// 8.1 and 8.2: one dimension for each id, with its given rows and all that its schema gains.
template <Cell C>
std::vector<Dim<C>> paired(const std::vector<Dim<C>>& left, const std::vector<Dim<C>>& right,
                           Run& run) {
  std::map<const Dim<C>*, std::vector<Dim<C>>> meetings;
  for (const Dim<C>& d1 : left) {
    for (const Dim<C>& d2 : right) {
      if (!run.when("meeting", meet(d1, d2))) continue;
      auto met = merge_dimensions(d1, d2, run);
      meetings[&d1].push_back(std::move(met[0]));
      meetings[&d2].push_back(std::move(met[1]));
    }
  }
  std::vector<Dim<C>> all;
  const auto add_alone = [&](const Dim<C>& d) {
    run.when("no partner");
    all.push_back({enriched(d, meetings[&d], run), d.rows});
  };
  for (const Dim<C>& d1 : left) {
    const auto d2 = std::ranges::find(right, d1.id, &Schema::id);
    if (d2 == right.end()) {
      add_alone(d1);
      continue;
    }
    const Dim<C> e1 = enriched(d1, meetings[&d1], run);
    const Dim<C> e2 = enriched(*d2, meetings[&*d2], run);
    const Claims kept = discovery(e1, e2, run);
    run.when("completed cells as evidence", any_of(kept, [&](const Claim& claim) {
               return !(claim.a_is_left ? d1 : *d2).columns.contains(claim.a);
             }));
    all.push_back({unite(with_results(e1, e2, e1, kept, run), e2, run), fuse_rows(d1, *d2, run)});
  }
  for (const Dim<C>& d2 : right) {
    if (std::ranges::find(left, d2.id, &Schema::id) == left.end()) add_alone(d2);
  }
  return all;
}

/// 8.4, items 1 and 2. `is_used(levels)` says whether some row is on them.
template <class IsUsed>
void remove_unused(Schema& d, const Schema& original, IsUsed is_used, Run& run) {
  std::erase_if(d.hierarchies, [&](const Levels& h) {
    return run.when("gained hierarchy removed", !original.hierarchies.contains(h) && !is_used(h));
  });
  std::erase_if(d.merged, [&](const Levels& h) { return !d.hierarchies.contains(h); });
  std::erase_if(d.columns, [&](const Attribute& a) {
    return run.when("gained column removed", !original.columns.contains(a) && !is_used(Levels{a}));
  });
  std::erase_if(d.ties, [&](const auto& tie) {
    return run.when("tie removed",
                    !d.columns.contains(tie.first) || !d.columns.contains(tie.second));
  });
}

/// 8.4, item 4. `is_needed(h, containers)` says whether some row is on `h` and on no container.
template <class IsNeeded>
void remove_superseded(Schema& d, const Schema& original, IsNeeded is_needed, Run& run) {
  for (const Levels& h : original.hierarchies) {
    Paths containers;
    for (const Levels& m : d.merged) {
      if (m.size() > h.size() && shared(m, h) == h) containers.insert(m);
    }
    if (containers.empty() || run.when("original still needed", is_needed(h, containers))) continue;
    run.when("original removed");
    d.hierarchies.erase(h);
  }
  std::erase_if(d.merged, [&](const Levels& h) { return !d.hierarchies.contains(h); });
}

/// Each two levels of one of the paths, the lower first.
inline Paths pairs_in(const Paths& paths) {
  Paths pairs;
  for (const Levels& path : paths) {
    for (auto b = path.begin(); b != path.end(); ++b) {
      for (auto a = path.begin(); a != b; ++a) pairs.insert(Levels{*a, *b});
    }
  }
  return pairs;
}

/// 8.4, the end of item 3.
template <Cell C>
std::vector<Dim<C>> with_ragged_cells(std::vector<Dim<C>> all, Run& run) {
  if (!run.options.ragged) return all;
  std::vector<Dim<C>> paired = all;
  for (Dim<C>& d : paired) d.merged = pairs_in(d.merged);
  while (one_round(paired, run)) run.when("ragged cell completed");
  for (std::size_t d = 0; d < all.size(); ++d) all[d].rows = paired[d].rows;
  return all;
}

/// 8.4. `inputs` are the dimensions of both sides.
template <Cell C>
std::vector<Dim<C>> pruned(std::vector<Dim<C>> all, const std::vector<Schema>& inputs, Run& run) {
  std::map<Attribute, Schema> original;
  for (const Schema& input : inputs) original[input.id] = unite(original[input.id], input, run);
  for (Dim<C>& d : all) {
    const auto is_used = [&](const Levels& h) {
      return any_of(d.rows, [&](const auto& row) { return is_on(row, h); });
    };
    remove_unused(d, original[d.id], is_used, run);
  }
  if (run.when("completion after pruning", one_round(all, run))) {
    all = complete_empty(std::move(all), run);
  }
  all = with_ragged_cells(std::move(all), run);
  for (Dim<C>& d : all) {
    const auto is_needed = [&](const Levels& h, const Paths& containers) {
      return any_of(d.rows, [&](const auto& row) {
        return is_on(row, h) && none_of(containers, [&](const Levels& m) { return is_on(row, m); });
      });
    };
    remove_superseded(d, original[d.id], is_needed, run);
  }
  return all;
}

/// Algorithm 5.
template <Cell C>
std::vector<Dim<C>> merge_all_dimensions(const std::vector<Dim<C>>& left,
                                         const std::vector<Dim<C>>& right, Run& run) {
  auto all = complete_empty(paired(left, right, run), run);
  if (run.when("pruning skipped", run.options.keep_hierarchies))
    return with_ragged_cells(std::move(all), run);
  std::vector<Schema> inputs(left.begin(), left.end());
  inputs.insert(inputs.end(), right.begin(), right.end());
  return pruned(std::move(all), inputs, run);
}

}  // namespace starmerge::spec
