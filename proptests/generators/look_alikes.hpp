#pragma once

#include <string>
#include <vector>

namespace starmerge {

/// Different texts that a careless port takes for one text, for no text, or for a word of its own.
using LookAlikes = std::vector<std::string>;

/// No text is in two groups. `with_long_ones` adds those of thousands of characters, among them
/// numbers whose sum is too long.
const std::vector<LookAlikes>& look_alikes(bool with_long_ones);

}  // namespace starmerge
