#pragma once

#include <rapidcheck.h>

#include "proptests/generators/star_pair.hpp"

namespace starmerge {

/// What generated pairs may have.
struct Features {
  /// Holes, conflicts, ambiguous values, opposite orders, empty tables, and repeated, incomplete
  /// and dangling fact keys. Without it, both sides are true views of the world.
  bool dirt = true;
  /// Options other than the defaults.
  bool options = true;
  /// What goes beyond the paper: weak attributes of levels, `never_below`, and several facts.
  bool extensions = false;
  /// Pairs grow with RapidCheck's size, to hundreds of rows, 20 levels and 6 hierarchies. Names
  /// are look-alikes too, and one pair in four is an extreme. The merge may refuse one for a limit.
  bool growth = false;
  /// The options that carry out decisions: `min_donors`, `within`, `ragged` and `fuse`.
  bool decisions = false;
};

/// Two random views of a random hidden world. A pair stays valid as it shrinks.
rc::Gen<StarPair> star_pairs(Features features = {});

}  // namespace starmerge
