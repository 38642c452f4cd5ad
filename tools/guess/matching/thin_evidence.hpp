#pragma once

#include "algorithms/merge_star.hpp"
#include "tools/guess/matching/guess.hpp"
#include "tools/merge/plan/plan.hpp"

namespace starmerge {

/// What in a result rests on too little.
struct ThinEvidence {
  /// For each of the log's completions, and each of its cells.
  std::vector<std::vector<bool>> cells;
  /// By the id of a dimension: the steps of its hierarchies that no input declares, and that chance
  /// could explain.
  std::map<Attribute, Steps> orders;
  /// For each step that completed a thin cell from firm ones: the `min_donors` that prevents it.
  std::map<Step, std::size_t> donors_needed;
};

ThinEvidence weigh_roll_ups(const Plan& plan, const Merged<Code>& merged);

/// Every column determines one that has a single value, so such a roll-up says nothing. This adds
/// an entry against each that is not `refused` yet, and says whether there was one.
bool refuse_roll_ups_to_constants(const ThinEvidence& thin, Guess& guess, Steps refused,
                                  const Merged<Code>& merged);

/// Tightens the options so that none of it is taken. Says whether they changed.
bool refuse_thin(const ThinEvidence& thin, Guess& guess);

void doubt_thin(const ThinEvidence& thin, Guess& guess, const Merged<Code>& merged,
                const Dictionary& dictionary);

}  // namespace starmerge
