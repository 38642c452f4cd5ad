#pragma once

#include <functional>
#include <string>

#include "algorithms/merge_star.hpp"
#include "proptests/generators/star_pairs.hpp"
#include "proptests/properties/property.hpp"

namespace starmerge {

inline constexpr Features all_features{.extensions = true, .decisions = true};

/// Fails the current test, with a shrunk pair and the command that replays it, unless `property`
/// holds for STARMERGE_CASES pairs (2,000) from STARMERGE_SEED (1). It asserts with `RC_ASSERT`.
void for_all_pairs(const std::function<void(const StarPair&)>& property,
                   Features features = all_features);

/// STARMERGE_CASES, or 2,000.
std::uint64_t number_of_cases();

/// A fixed sample, for tests that count.
std::vector<StarPair> sample_pairs(std::size_t count, Features features);

/// Inside a property: more randomness, which shrinking leaves alone.
Dice property_dice();

Merged<Code> merge_pair(const StarPair& pair);

/// Inside a property: fails it if the observation is broken.
void assert_holds(const Observation& seen);

}  // namespace starmerge
