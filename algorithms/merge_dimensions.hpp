#pragma once

#include <utility>

#include "algorithms/complete_empty.hpp"
#include "algorithms/discover.hpp"
#include "algorithms/fuse.hpp"

namespace starmerge {

/// A result is merged when it is neither hierarchy of its pair, or when the pair shares a level
/// other than a common id.
inline bool counts_as_merged(const Levels& result, const Levels& h1, const Levels& h2) {
  const std::size_t common_ids = h1.front() == h2.front() ? 1 : 0;
  return (result != h1 && result != h2) || shared_levels(h1, h2).size() > common_ids;
}

/// The weak attributes that travel to the dimension `id` with the levels of `hierarchies`.
inline Steps travelling(Steps weak, const std::vector<Hierarchy>& hierarchies,
                        const Attribute& id) {
  std::erase_if(weak, [&](const Step& step) {
    return step.upper == id || std::ranges::none_of(hierarchies, [&](const Hierarchy& hierarchy) {
             return has_level(hierarchy.levels, step.lower);
           });
  });
  return weak;
}

/// Merges each left hierarchy with each right one, given the dependencies that were discovered.
template <Cell C>
std::pair<Gains, Gains> merge_schemas(const Dimension<C>& left, const Dimension<C>& right,
                                      const Discovered& discovered, Log<C>& log) {
  const Steps declared = united(steps_of(left.hierarchies), steps_of(right.hierarchies));
  const Steps order = closure(declared);
  Gains to_left;
  Gains to_right;
  for (const auto& h1 : left.hierarchies) {
    for (const auto& h2 : right.hierarchies) {
      bool is_contradicted = order_differently(h1.levels, h2.levels);
      const auto keep = [&](const std::vector<Levels>& results, Gains& gains) {
        for (const auto& result : results) {
          if (on_common_cycle(result, order)) {
            is_contradicted = true;
            continue;
          }
          add_hierarchy(gains.hierarchies, {h1.name + "_" + h2.name, result});
          if (counts_as_merged(result, h1.levels, h2.levels)) gains.merged.insert(result);
        }
      };
      const MergedLevels results = merge_hierarchies(h1.levels, h2.levels, discovered);
      keep(results.left, to_left);
      keep(results.right, to_right);
      if (is_contradicted) log.opposite_orders.push_back({h1.levels, h2.levels});
    }
  }
  to_left.weak = travelling(right.weak, to_left.hierarchies, left.id);
  to_right.weak = travelling(left.weak, to_right.hierarchies, right.id);

  for (const auto& [found, support] : discovered) {
    const Step step = found.step();
    if (!order.contains(step)) {
      log.discoveries.push_back({left.name, right.name, step, found.joined_on, support});
    }
  }
  return {std::move(to_left), std::move(to_right)};
}

/// What each of two dimensions gains from the other.
template <Cell C>
std::pair<Gains, Gains> merge_schemas(const Dimension<C>& left, const Dimension<C>& right,
                                      const Options& options, Log<C>& log) {
  const Steps declared = united(steps_of(left.hierarchies), steps_of(right.hierarchies));
  const auto discovered = admissible(discover(left, right, options), declared, options.never_below);
  return merge_schemas(left, right, discovered, log);
}

/// Two dimensions with one id as one, with what both were given and nothing more.
template <Cell C>
Draft<C> fuse_dimensions(const Dimension<C>& left, const Dimension<C>& right, Table<C> fused) {
  std::vector<Hierarchy> hierarchies = left.hierarchies;
  hierarchies.insert(hierarchies.end(), right.hierarchies.begin(), right.hierarchies.end());
  return draft_of(Dimension<C>{left.name, left.id, std::move(fused), std::move(hierarchies),
                               united(left.weak, right.weak)});
}

template <Cell C>
Draft<C> fuse_dimensions(const Dimension<C>& left, const Dimension<C>& right, OnConflict policy,
                         Log<C>& log) {
  return fuse_dimensions(left, right,
                         fuse_members(left, right, branches(left, right), policy, log));
}

/// Algorithm 3: one dimension when the ids match, and else two that have enriched each other.
template <Cell C>
Drafts<C> merge_dimensions(const Dimension<C>& left, const Dimension<C>& right,
                           const Options& options, Log<C>& log) {
  const auto [to_left, to_right] = merge_schemas(left, right, options, log);
  Drafts<C> drafts;
  if (left.id == right.id) {
    drafts.push_back(with_gains(fuse_dimensions(left, right, options.on_conflict, log), to_left));
  } else {
    drafts.push_back(with_gains(draft_of(left), to_left));
    drafts.push_back(with_gains(draft_of(right), to_right));
  }
  return complete_empty(std::move(drafts), log, options);
}

}  // namespace starmerge
