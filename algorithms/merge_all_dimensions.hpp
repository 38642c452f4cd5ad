#pragma once

#include <map>

#include "algorithms/merge_dimensions.hpp"
#include "algorithms/prune.hpp"

namespace starmerge {

template <Cell C>
bool share_a_level(const Dimension<C>& left, const Dimension<C>& right) {
  return std::ranges::any_of(left.hierarchies, [&](const Hierarchy& h1) {
    return std::ranges::any_of(right.hierarchies, [&](const Hierarchy& h2) {
      return !shared_levels(h1.levels, h2.levels).empty();
    });
  });
}

/// A dimension with all that its meetings gave it. A cell on which they differ stays empty.
template <Cell C>
Draft<C> unite(const Dimension<C>& given, const Drafts<C>& meetings) {
  Draft<C> draft = draft_of(given);
  if (meetings.empty()) return draft;
  for (const auto& met : meetings) draft = with_gains(std::move(draft), gains_of(met));
  for (auto& [attribute, cells] : draft.table.columns) {
    std::vector<bool> differs(cells.size());
    for (const auto& met : meetings) {
      const auto* values = met.table.find(attribute);
      for (Row row = 0; row < cells.size(); ++row) {
        const C value = cell_at(values, row);
        if (value.empty() || differs[row]) continue;
        differs[row] = !cells[row].empty() && cells[row] != value;
        cells[row] = differs[row] ? C{} : value;
      }
    }
  }
  return draft;
}

/// Each side's dimensions by id, after they met the other side's dimensions of other ids.
template <Cell C>
struct Enriched {
  std::map<Attribute, Draft<C>> left;
  std::map<Attribute, Draft<C>> right;
};

/// Lines 1 to 7. Every meeting starts from the dimensions as given, so their order cannot matter.
template <Cell C>
Enriched<C> enrich(const Warehouse<C>& left, const Warehouse<C>& right, const Options& options,
                   Log<C>& log) {
  std::map<Attribute, Drafts<C>> left_meetings;
  std::map<Attribute, Drafts<C>> right_meetings;
  for (const auto& d1 : left.dimensions) {
    for (const auto& d2 : right.dimensions) {
      if (d1.id == d2.id || !share_a_level(d1, d2)) continue;
      Drafts<C> met = merge_dimensions(d1, d2, options, log);
      left_meetings[d1.id].push_back(std::move(met[0]));
      right_meetings[d2.id].push_back(std::move(met[1]));
    }
  }
  // These cells are only evidence for discovery. The result is completed afresh.
  log.completions.clear();
  Enriched<C> enriched;
  for (const auto& d1 : left.dimensions) enriched.left[d1.id] = unite(d1, left_meetings[d1.id]);
  for (const auto& d2 : right.dimensions) enriched.right[d2.id] = unite(d2, right_meetings[d2.id]);
  return enriched;
}

/// Lines 8 to 15: the left dimensions, each fused with its partner, then the other right ones. They
/// have every gained hierarchy, and only given cells.
template <Cell C>
Drafts<C> pair_up(const Warehouse<C>& left, const Warehouse<C>& right, const Enriched<C>& enriched,
                  const Options& options, Log<C>& log) {
  Drafts<C> drafts;
  for (const auto& d1 : left.dimensions) {
    const Draft<C>& e1 = enriched.left.at(d1.id);
    const Dimension<C>* d2 = find_by_id(right, d1.id);
    if (d2 == nullptr) {
      drafts.push_back(with_gains(draft_of(d1), gains_of(e1)));
      continue;
    }
    const Draft<C>& e2 = enriched.right.at(d1.id);
    Draft<C> draft = fuse_dimensions(d1, *d2, options.on_conflict, log);
    draft = with_gains(with_gains(std::move(draft), gains_of(e1)), gains_of(e2));
    drafts.push_back(with_gains(std::move(draft), merge_schemas(e1, e2, options, log).first));
  }
  for (const auto& d2 : right.dimensions) {
    if (find_by_id(left, d2.id)) continue;
    Draft<C> draft = with_gains(draft_of(d2), gains_of(enriched.right.at(d2.id)));
    draft.name = unused_name(drafts, d2.name);
    drafts.push_back(std::move(draft));
  }
  return drafts;
}

/// Lines 16 to 22.
template <Cell C>
Drafts<C> prune(Drafts<C> drafts, Log<C>& log, const Options& options = {}) {
  bool has_shrunk = false;
  for (auto& draft : drafts) {
    const std::size_t chains = draft.merged.size() + draft.weak.size();
    draft = prune_unused(std::move(draft), log);
    has_shrunk |= draft.merged.size() + draft.weak.size() < chains;
  }
  // A hierarchy that is gone must not go on blocking offers.
  if (has_shrunk) drafts = complete_empty(std::move(drafts), log, options);
  drafts = complete_ragged(std::move(drafts), log, options);
  for (auto& draft : drafts) draft = prune_superseded(std::move(draft), log);
  return drafts;
}

template <Cell C>
std::vector<Dimension<C>> finished(Drafts<C> drafts) {
  return {std::make_move_iterator(drafts.begin()), std::make_move_iterator(drafts.end())};
}

/// Algorithm 5.
template <Cell C>
std::vector<Dimension<C>> merge_all_dimensions(const Warehouse<C>& left, const Warehouse<C>& right,
                                               const Options& options, Log<C>& log) {
  Drafts<C> drafts = pair_up(left, right, enrich(left, right, options, log), options, log);
  drafts = complete_empty(std::move(drafts), log, options);
  if (options.keep_hierarchies) return finished(complete_ragged(std::move(drafts), log, options));
  return finished(prune(std::move(drafts), log, options));
}

}  // namespace starmerge
