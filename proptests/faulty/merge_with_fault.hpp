#pragma once

#include "proptests/faulty/faulty_dimensions.hpp"
#include "proptests/faulty/faulty_facts.hpp"

namespace starmerge {
namespace faulty {

/// The links to a lost dimension become degenerate keys, so that the result can still be read.
template <Cell C>
void lose_unpaired_dimensions(Warehouse<C>& merged, const Warehouse<C>& left,
                              const Warehouse<C>& right) {
  std::erase_if(merged.dimensions, [&](const Dimension<C>& dimension) {
    return !find_by_id(left, dimension.id) || !find_by_id(right, dimension.id);
  });
  for (auto& fact : merged.facts) {
    for (const Link& link : std::exchange(fact.links, {})) {
      if (find_by_name(merged.dimensions, link.dimension)) {
        fact.links.push_back(link);
      } else {
        fact.degenerate.push_back(link.column);
      }
    }
  }
}

}  // namespace faulty

/// `merge_star` with one fault, composed from the same steps. A fault that is about spelling
/// changes nothing here: use the overload that takes a dictionary.
template <Cell C, Arithmetic<C> A>
Warehouse<C> merge_with_fault(Fault fault, const Warehouse<C>& left, const Warehouse<C>& right,
                              Options options, A& numbers) {
  require_pairable(left, right);
  if (fault == Fault::min_support_ignored) options.min_support = 0;
  if (fault == Fault::wrong_side_wins && options.on_conflict != OnConflict::sum) {
    const bool is_right = options.on_conflict == OnConflict::right;
    options.on_conflict = is_right ? OnConflict::left : OnConflict::right;
  }
  Warehouse<C> merged{left.name, faulty::merge_dimensions_with(fault, left, right, options)};
  const auto fuse = [&](const KeyedFact<C>& f1, const KeyedFact<C>& f2) {
    return faulty::merge_facts_with(fault, f1, f2, options.on_conflict, numbers);
  };
  // With a dimension that has no partner, two stars stay two facts.
  if (fault == Fault::never_a_star && left.facts.size() == 1 && right.facts.size() == 1) {
    Warehouse<C> unlike = left;
    unlike.dimensions.emplace_back();
    merged.facts = merge_all_facts(unlike, right, merged, fuse);
  } else {
    merged.facts = merge_all_facts(left, right, merged, fuse, options);
  }
  if (fault == Fault::dangling_facts_dropped) faulty::drop_dangling_rows(merged);
  if (fault == Fault::unpaired_dimensions_lost)
    faulty::lose_unpaired_dimensions(merged, left, right);
  return merged;
}

/// For concrete cells, with any fault.
Warehouse<Code> merge_with_fault(Fault fault, const Warehouse<Code>& left,
                                 const Warehouse<Code>& right, const Options& options,
                                 Dictionary& dictionary);

}  // namespace starmerge
