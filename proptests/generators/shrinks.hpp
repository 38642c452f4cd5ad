#pragma once

#include <functional>
#include <vector>

#include "proptests/generators/star_pair.hpp"

namespace starmerge {

/// The valid pairs that are one step simpler, the boldest steps first.
std::vector<StarPair> shrinks_of(const StarPair& pair);

/// A pair that still `fails`, and none of whose shrinks does.
StarPair shrunk(StarPair pair, const std::function<bool(const StarPair&)>& fails);

}  // namespace starmerge
