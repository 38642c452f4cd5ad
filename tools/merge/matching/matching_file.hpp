#pragma once

#include <functional>

#include "tools/merge/matching/matching.hpp"
#include "tools/support/json/json.hpp"

namespace starmerge {

/// Refuses, as being at `place`, what is no matching file of format 1.
Matching parse_matching(const Json& json, const std::string& place);
Json to_json(const Matching& matching);

/// Only the lists that have entries.
Json lists_of(const Matching& matching);

/// JSON on one line, as a person would type it.
std::string one_line(const Json& value);

/// Calls `visit(name, key)` for each name of a described table or of its column in the entries.
void for_each_name(Matching& matching,
                   const std::function<void(std::string&, std::string_view)>& visit);

}  // namespace starmerge
