#pragma once

#include <vector>

#include "proptests/generators/star_pair.hpp"

namespace starmerge {

/// The pair with each of its first awkward names in turn replaced by a plain one.
std::vector<StarPair> plainer_names(const StarPair& pair);

/// The pair with each of its first awkward values in turn spelled plainly, wherever it stands.
std::vector<StarPair> plainer_values(const StarPair& pair);

}  // namespace starmerge
