#pragma once

#include "model/dictionary.hpp"
#include "model/warehouse.hpp"

namespace starmerge {

/// The dimension with the hierarchies, and the weak attributes of levels, that its rows bear out
/// well. docs/init.md has the thresholds.
Dimension<Code> with_inferred_hierarchies(Dimension<Code> dimension, const Dictionary& dictionary);

}  // namespace starmerge
