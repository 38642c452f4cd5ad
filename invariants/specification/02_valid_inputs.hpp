#pragma once

#include "invariants/specification/01_terms.hpp"
#include "model/refusal.hpp"

// Items 1 to 5 are about one warehouse, and its reader sees to them. The merge assumes them.

namespace starmerge::spec {

inline void refuse_when(Rule rule, bool condition, Run& run) {
  if (!run.when(rule, condition)) return;
  throw Refusal("specification, section 2", std::string(all_rules.at(rule.number).name),
                "Change the inputs");
}

template <Cell C>
Names ids_of(const Warehouse<C>& side) {
  Names ids;
  for (const auto& dimension : side.dimensions) ids.insert(dimension.id);
  return ids;
}

/// Items 6 and 7.
template <Cell C>
void require_pairs(const Warehouse<C>& left, const Warehouse<C>& right, Run& run) {
  const Names ids1 = ids_of(left);
  const Names ids2 = ids_of(right);
  refuse_when("one id twice",
              ids1.size() < left.dimensions.size() || ids2.size() < right.dimensions.size(), run);
  refuse_when("nothing pairs", join(ids1, ids2).size() == ids1.size() + ids2.size(), run);
}

/// Item 9.
inline void require_few(const Paths& hierarchies, Run& run) {
  refuse_when("too many hierarchies", hierarchies.size() > 2000, run);
}

}  // namespace starmerge::spec
