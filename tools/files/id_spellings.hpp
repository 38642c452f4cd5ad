#pragma once

#include <string>
#include <vector>

#include "model/dictionary.hpp"
#include "model/warehouse.hpp"

namespace starmerge {

/// A warning for each pair of dimensions with ids that would meet only if their columns were
/// declared as dates or integers, such as `007` and `7`. Dimensions pair by the names of their
/// ids, in any case, so call it after matching has renamed them.
std::vector<std::string> id_spelling_warnings(const Warehouse<Code>& left,
                                              const Warehouse<Code>& right,
                                              const Dictionary& dictionary);

}  // namespace starmerge
