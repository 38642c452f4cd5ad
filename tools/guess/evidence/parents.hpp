#pragma once

#include <array>

#include "model/dictionary.hpp"
#include "model/table.hpp"

namespace starmerge {

/// The first two different upper values of an ambiguous lower value, so that a typing error shows.
std::array<std::string, 2> two_parents(Code value, const Step& step,
                                       const std::vector<const Table<Code>*>& tables,
                                       const Dictionary& dictionary);

}  // namespace starmerge
