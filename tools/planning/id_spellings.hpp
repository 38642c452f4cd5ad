#pragma once

#include <string>
#include <vector>

#include "model/dictionary.hpp"
#include "model/warehouse.hpp"

namespace starmerge {

/// Warns of ids and degenerate keys that would meet only if their columns were declared as dates or
/// integers, such as `007` and `7`. Tables pair by their columns' names, so call it after matching.
std::vector<std::string> id_spelling_warnings(const Warehouse<Code>& left,
                                              const Warehouse<Code>& right,
                                              const Dictionary& dictionary);

}  // namespace starmerge
