#pragma once

#include "invariants/specification/04_merge_hierarchies.hpp"

namespace starmerge::spec {

inline Graph declared_steps(const Schema& d1, const Schema& d2) {
  return join(steps_in(d1.hierarchies), steps_in(d2.hierarchies));
}

inline Claims candidates_of(const Schema& d1, const Schema& d2, Run& run) {
  Claims all;
  for (const Levels& h1 : d1.hierarchies) {
    for (const Levels& h2 : d2.hierarchies) {
      for (const SubPair& pair : sub_hierarchies(h1, h2, run)) all.merge(candidates_of(pair));
    }
  }
  return all;
}

/// 5.1
template <Cell C>
bool is_discovered(const Claim& claim, const Dim<C>& d1, const Dim<C>& d2, Run& run) {
  const Attribute& k = claim.k;
  const Attribute& a = claim.a;
  const Attribute& b = claim.b;
  if (run.when("forbidden by never_below", run.options.never_below.contains({a, b}))) return false;
  Tuples<C> joined;
  for (const auto& r : claim.a_is_left ? d1.rows : d2.rows) {
    for (const auto& s : claim.a_is_left ? d2.rows : d1.rows) {
      if (has(r, a) && has(s, b) && agree(r, s, k)) {
        joined.push_back({{k, at(r, k)}, {a, at(r, a)}, {b, at(s, b)}});
      }
    }
  }
  const auto refute = [&](const Tuples<C>& pairs) {
    return any_of(pairs, [&](const auto& pair) { return is_ambiguous(pair, a, b, pairs); });
  };
  if (run.when("no joined pair", joined.empty())) return false;
  if (run.when("refuted by joined pairs", refute(joined))) return false;
  if (run.when("refuted by own pairs", refute(join(join(joined, d1.rows), d2.rows)))) return false;
  const auto every = [](const Tuple<C>& /*pair*/) { return true; };
  const std::size_t keys = values_of(k, joined, every).size();
  const std::size_t support = keys - std::min(keys, values_of(a, joined, every).size());
  return !run.when("too little support", support < run.options.min_support);
}

/// 5.2
inline Claims kept_of(const Claims& discovered, Graph graph, Run& run) {
  for (const Claim& claim : discovered) graph.emplace(claim.a, claim.b);
  Claims kept;
  for (const Claim& claim : discovered) {
    const auto forbids = [&](const Step& never) {
      return leads(never.lower, claim.a, graph) && leads(claim.b, never.upper, graph);
    };
    if (run.when("dropped on a cycle", leads(claim.b, claim.a, graph))) continue;
    if (run.when("dropped on a forbidden path", any_of(run.options.never_below, forbids))) continue;
    run.when(run.options.min_support == 0 ? Rule("order kept") : "order kept under min_support");
    kept.insert(claim);
  }
  return kept;
}

template <Cell C>
Claims discovery(const Dim<C>& d1, const Dim<C>& d2, Run& run) {
  Claims claims = candidates_of(d1, d2, run);
  std::erase_if(claims, [&](const Claim& claim) { return !is_discovered(claim, d1, d2, run); });
  return claims.empty() ? claims : kept_of(claims, declared_steps(d1, d2), run);
}

}  // namespace starmerge::spec
