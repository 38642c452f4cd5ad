#pragma once

#include <string>
#include <vector>

#include "tools/audit/merge_summary.hpp"

namespace starmerge {

/// A few lines each about opposite orders, orders without support and repeated fact keys, and those
/// of the two functions below.
std::vector<std::string> merge_warnings(const MergeRun& run,
                                        const std::vector<DiscoveredOrder>& orders);

/// A line for each dimension in which a value has two parents along a declared roll-up.
std::vector<std::string> ambiguity_warnings(const MergeRun& run);

/// A line for each link whose column holds keys that have no row in the input's dimension.
std::vector<std::string> dangling_key_warnings(const MergeRun& run);

}  // namespace starmerge
