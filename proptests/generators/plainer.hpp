#pragma once

#include <vector>

#include "proptests/generators/star_pair.hpp"

namespace starmerge {

/// The pair with each awkward column name in turn cut to its first word, wherever it stands.
std::vector<StarPair> plainer_names(const StarPair& pair);

/// The pair with each awkward value in turn spelled plainly, wherever it stands.
std::vector<StarPair> plainer_values(const StarPair& pair);

}  // namespace starmerge
