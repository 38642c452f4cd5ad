#pragma once

#include "algorithms/detail/instances.hpp"

namespace starmerge {

/// The steps of the merge, as the reference takes them. A variant derives from it and hides some.
struct MergeSteps {
  /// Sections 8.1 and 8.2. Meetings complete their cells with the reference's steps.
  template <Cell C>
  Drafts<C> pair_up(const Warehouse<C>& left, const Warehouse<C>& right, const Options& options,
                    Log<C>& log) const {
    return starmerge::pair_up(left, right, enrich(left, right, options, log), options, log);
  }

  /// Whether a round may follow so many earlier ones of the merge.
  static bool allows_round(std::size_t /*earlier*/) { return true; }

  /// Section 7.1.
  template <Cell C>
  Fills<C> offer(const Draft<C>& draft, const Drafts<C>& donors, const Options& options) const {
    Agenda<C> agenda(donors, draft, options);
    return offers_to(agenda);
  }

  /// Section 7.2.
  template <Cell C>
  Fills<C> cancel(const Draft<C>& draft, Fills<C> fills) const {
    return cancel_differing(draft.table, std::move(fills));
  }

  /// Section 7.3.
  template <Cell C>
  Fills<C> withdraw(const Draft<C>& draft, Fills<C> fills) const {
    KnownRollUps<C> snapshot(draft.table);
    return withdraw_ambiguating(draft, std::move(fills), snapshot);
  }

  /// Section 8.4, items 1 and 2.
  template <Cell C>
  Draft<C> prune_unused(Draft<C> draft, Log<C>& log) const {
    return starmerge::prune_unused(std::move(draft), log);
  }

  /// Section 8.4, item 4.
  template <Cell C>
  Draft<C> prune_superseded(Draft<C> draft, Log<C>& log) const {
    return starmerge::prune_superseded(std::move(draft), log);
  }

  /// Sections 9.2 and 9.3.
  template <Cell C, Arithmetic<C> A>
  Fact<C> merge_facts(const KeyedFact<C>& left, const KeyedFact<C>& right, OnConflict policy,
                      A& numbers, Log<C>& log) const {
    return starmerge::merge_facts(left, right, policy, numbers, log);
  }
};

/// Rounds of `steps` until one fills no cell, with nothing remembered but their number.
template <class OwnSteps, Cell C>
void complete_with(const OwnSteps& steps, Drafts<C>& all, const Options& options,
                   std::size_t& rounds, Log<C>& log) {
  for (bool goes_on = true; goes_on && steps.allows_round(rounds); ++rounds) {
    std::vector<Fills<C>> round;
    round.reserve(all.size());
    for (const auto& draft : all) {
      round.push_back(steps.withdraw(draft, steps.cancel(draft, steps.offer(draft, all, options))));
    }
    goes_on = false;
    for (std::size_t d = 0; d < all.size(); ++d) {
      CompletionLog<C> completions(all, all[d], log);
      for (const Fill<C>& fill : round[d]) {
        C& cell = fill.cell_in(all[d].table);
        if (!cell.empty() || fill.value.empty()) continue;
        cell = fill.value;
        completions.record(fill);
        goes_on = true;
      }
    }
  }
}

/// Each two levels of one of the chains, the lower first.
inline std::set<Levels> level_pairs(const std::set<Levels>& chains) {
  std::set<Levels> pairs;
  for (const Levels& levels : chains) {
    for (const auto& [lower, upper] : closure(steps_of(levels))) pairs.insert(Levels{lower, upper});
  }
  return pairs;
}

/// `merge_star`, composed of `steps`.
template <class OwnSteps, Cell C, Arithmetic<C> A>
Merged<C> merge_with(const OwnSteps& steps, const Warehouse<C>& left, const Warehouse<C>& right,
                     const Options& options, A& numbers) {
  require_pairable(left, right);
  Merged<C> merged{{left.name}, {}};
  Log<C>& log = merged.log;
  Drafts<C> drafts = steps.pair_up(left, right, options, log);
  std::size_t rounds = 0;
  complete_with(steps, drafts, options, rounds, log);
  if (!options.keep_hierarchies) {
    for (auto& draft : drafts) draft = steps.prune_unused(std::move(draft), log);
    complete_with(steps, drafts, options, rounds, log);
  }
  if (options.ragged) {
    Drafts<C> by_pairs = drafts;
    for (auto& draft : by_pairs) draft.merged = level_pairs(draft.merged);
    complete_with(steps, by_pairs, options, rounds, log);
    for (std::size_t d = 0; auto& draft : drafts) draft.table = std::move(by_pairs[d++].table);
  }
  if (!options.keep_hierarchies) {
    for (auto& draft : drafts) draft = steps.prune_superseded(std::move(draft), log);
  }
  merged.warehouse.dimensions = finished(std::move(drafts));
  const auto fuse = [&](const KeyedFact<C>& f1, const KeyedFact<C>& f2) {
    return steps.merge_facts(f1, f2, options.on_conflict, numbers, log);
  };
  merged.warehouse.facts = merge_all_facts(left, right, merged.warehouse, fuse, options);
  return merged;
}

}  // namespace starmerge
