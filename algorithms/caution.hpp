#pragma once

#include <vector>

#include "algorithms/supply.hpp"
#include "model/options.hpp"

namespace starmerge {

/// What the options `within` and `min_donors` ask of a value of `via` before it completes a row.
template <Cell C>
class Caution {
 public:
  Caution(const Drafts<C>& all, const Attribute& via, const Levels& wanted, const Options& options)
      : quorums_(wanted.size()) {
    for (const Attribute& upper : directly_above(options.within, via)) {
      Dependency<C>& parent = parents_.emplace_back();
      for (const auto& draft : all) parent.add(draft.table, {via, upper});
    }
    for (std::size_t gap = 0; gap < wanted.size(); ++gap) {
      const auto least = options.min_donors.find({via, wanted[gap]});
      if (least != options.min_donors.end()) quorums_[gap] = quorum_of(all, *least);
    }
  }

  bool allows(const C& key, const typename Supply<C>::Gaps& gaps) const {
    const auto is_namesake = [&](const Dependency<C>& parent) { return parent.is_ambiguous(key); };
    const auto has_quorum = [&](std::size_t gap) {
      const auto found = quorums_[gap].donors.find(key);
      return (found == quorums_[gap].donors.end() ? 0 : found->second) >= quorums_[gap].least;
    };
    return std::ranges::none_of(parents_, is_namesake) && std::ranges::all_of(gaps, has_quorum);
  }

 private:
  struct Quorum {
    std::size_t least = 0;
    CellMap<C, std::size_t> donors{};
  };

  static Quorum quorum_of(const Drafts<C>& all, const std::pair<Step, std::size_t>& least) {
    Quorum quorum{least.second};
    for (const auto& draft : all) {
      const auto columns = project(draft.table, {least.first.lower, least.first.upper});
      for (Row row = 0; row < draft.table.rows(); ++row) {
        if (is_full(columns, row)) ++quorum.donors[(*columns[0])[row]];
      }
    }
    return quorum;
  }

  std::vector<Dependency<C>> parents_;
  std::vector<Quorum> quorums_;
};

}  // namespace starmerge
