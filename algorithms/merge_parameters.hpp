#pragma once

#include <vector>

#include "model/hierarchy.hpp"

namespace starmerge {

/// Algorithm 2: every maximal path of the transitively reduced graph of `dependencies`.
/// Refuses a cycle, and more than `max_hierarchies` paths before it builds any.
std::vector<Levels> merge_parameters(const Steps& dependencies);

/// Refuses a count above `max_hierarchies`.
void require_few_hierarchies(std::size_t count, const Attribute& level);

}  // namespace starmerge
