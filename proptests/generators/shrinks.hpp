#pragma once

#include <vector>

#include "proptests/generators/star_pair.hpp"

namespace starmerge {

/// The valid pairs that are one step simpler, the boldest steps first.
std::vector<StarPair> shrinks_of(const StarPair& pair);

}  // namespace starmerge
