#pragma once

#include <string>

#include "tools/support/json/json.hpp"

namespace starmerge {

/// The pattern with every `${…}` in its texts and keys filled in, and every `{"for": …}` in its
/// lists spelled out, as docs/conformance.md says. `variables` is an object.
Json expanded(const Json& pattern, const Json& variables, const std::string& place);

}  // namespace starmerge
