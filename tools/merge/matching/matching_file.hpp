#pragma once

#include "tools/merge/matching/matching.hpp"
#include "tools/support/findings/doubt.hpp"
#include "tools/support/json/json.hpp"

namespace starmerge {

/// Refuses, as being at `place`, what is no matching file of format 1.
Matching parse_matching(const Json& json, const std::string& place);
Json to_json(const Matching& matching);

/// The entries, as a user would type them to settle a doubt.
Resolution resolution_of(Assumption assumption, const Matching& entries);

}  // namespace starmerge
