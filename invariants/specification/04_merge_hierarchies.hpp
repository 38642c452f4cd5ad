#pragma once

#include "invariants/specification/03_merge_parameters.hpp"

namespace starmerge::spec {

/// The levels of `h` that `other` has too, in the order of `h`.
inline Levels shared(Levels h, const Levels& other) {
  std::erase_if(h, [&](const Attribute& level) { return !is_in(level, other); });
  return h;
}

/// Two sub-hierarchies. Both start at their join level.
struct SubPair {
  Levels left;
  Levels right;
};

/// 4.1
inline std::vector<SubPair> sub_hierarchies(const Levels& h1, const Levels& h2, Run& run) {
  const Levels m = shared(h1, h2);
  if (run.when("no shared level", m.empty())) return {};
  if (run.when("opposite orders", m != shared(h2, h1))) return {};
  std::vector<SubPair> pairs;
  for (std::size_t i = 0; i < m.size(); ++i) {
    const auto part = [&](const Levels& h) {
      const auto end = i + 1 < m.size() ? std::ranges::find(h, m[i + 1]) + 1 : h.end();
      return Levels(std::ranges::find(h, m[i]), end);
    };
    pairs.push_back({part(h1), part(h2)});
  }
  return pairs;
}

/// 5.1: a candidate `a→b` with the join level `k`.
struct Claim {
  Attribute k;
  bool a_is_left;
  Attribute b;
  Attribute a;
  auto operator<=>(const Claim&) const = default;
};

using Claims = std::set<Claim>;

inline Claims candidates_of(const SubPair& pair) {
  Claims all;
  for (const Attribute& l : pair.left) {
    for (const Attribute& r : pair.right) {
      if (is_in(l, pair.right) || is_in(r, pair.left)) continue;
      all.insert({.k = pair.left.front(), .a_is_left = true, .b = r, .a = l});
      all.insert({.k = pair.left.front(), .a_is_left = false, .b = l, .a = r});
    }
  }
  return all;
}

/// 4.2: the paths that one pair gives.
inline Paths paths_of(const SubPair& pair, const Claims& kept, Run& run) {
  const Levels both = shared(pair.left, pair.right);
  if (run.when("sub-hierarchy contained", both == pair.left || both == pair.right)) {
    return {both == pair.left ? pair.right : pair.left};
  }
  Graph dependencies = steps_in({pair.left, pair.right});
  for (const Claim& claim : candidates_of(pair)) {
    if (kept.contains(claim)) dependencies.emplace(claim.a, claim.b);
  }
  return merge_parameters(dependencies, run);
}

/// Algorithm 1: the results for the side of `own`, which is `h1` or `h2`.
inline Paths merge_hierarchies(const Levels& h1, const Levels& h2, const Levels& own,
                               const Claims& kept, Run& run) {
  const auto pairs = sub_hierarchies(h1, h2, run);
  if (pairs.empty()) return {};
  run.when("several pairs joined", pairs.size() > 1);
  const Levels foot(own.begin(), std::ranges::find(own, pairs.front().left.front()) + 1);
  run.when("levels below the first shared", foot.size() > 1);
  Paths results{foot};
  for (const SubPair& pair : pairs) {
    const Paths paths = paths_of(pair, kept, run);
    Paths longer;
    for (const Levels& start : results) {
      for (const Levels& path : paths) longer.insert(join(start, {path.begin() + 1, path.end()}));
      require_few(longer, run);
    }
    results = std::move(longer);
  }
  return results;
}

}  // namespace starmerge::spec
