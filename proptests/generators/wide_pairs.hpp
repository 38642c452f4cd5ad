#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "proptests/generators/dice.hpp"
#include "proptests/generators/star_pair.hpp"

// Pairs with wide schemas, few rows and few values: up to 6 dimensions a side, 7 levels, 5
// hierarchies and 5 facts, under every option. A pair is a list of edits, and any bytes are one. So
// a fuzzer that adds or drops an edit changes one thing, and keeps what the rest has built.

namespace starmerge {

/// What to do, where, and four bytes of details.
using PairEdit = std::array<std::uint8_t, 6>;
using PairEdits = std::vector<PairEdit>;

/// Valid, whatever the edits.
StarPair wide_pair(const PairEdits& edits);

PairEdits random_edits(Dice& dice);

/// With a few edits added, dropped, repeated or changed.
PairEdits mutated(PairEdits edits, Dice& dice);

}  // namespace starmerge
