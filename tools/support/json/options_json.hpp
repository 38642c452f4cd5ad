#pragma once

#include <string>

#include "model/options.hpp"
#include "tools/support/json/json.hpp"

namespace starmerge {

inline const std::vector<std::string> option_names{"on_conflict", "min_support", "keep_hierarchies",
                                                   "never_below", "min_donors",  "within",
                                                   "ragged",      "fuse"};

/// An object with the options that differ from their defaults.
Json to_json(const Options& options);

/// Refuses an unknown key, policy or type, as being at `place`.
Options options_from_json(const Json& json, const std::string& place);

}  // namespace starmerge
