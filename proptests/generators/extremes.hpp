#pragma once

#include "proptests/generators/dice.hpp"
#include "proptests/generators/star_pair.hpp"

namespace starmerge {

/// A pair of a shape that views of a world hardly ever have: it needs very many rounds, or has very
/// many hierarchies, up to one past the limit. `size` runs from 0 to 100. It has no hidden world.
StarPair random_extreme(Dice& dice, std::size_t size);

}  // namespace starmerge
