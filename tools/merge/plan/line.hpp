#pragma once

#include "tools/support/findings/doubt.hpp"
#include "tools/support/json/json.hpp"

namespace starmerge {

/// An entry for the list of that name in a matching file.
struct Line {
  std::string list;
  Json entry;
};

/// A resolution that has not been tried yet.
Resolution resolution_of(Assumption assumption, const std::vector<Line>& lines);

/// Only a user's line settles a doubt. Those that `auto` wrote say so, and are checked like its
/// other guesses.
inline bool is_by_user(const JsonObject& line) { return line.text_or("by", "user") != "auto"; }

}  // namespace starmerge
