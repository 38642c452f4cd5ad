#pragma once

#include <deque>
#include <map>

#include "tools/merge/plan/line.hpp"

namespace starmerge {

/// The lines of a matching file. The user's and those of `auto` are carried out by the same code,
/// so a file that `match` wrote gives what `auto` gives.
class MatchingFile {
 public:
  /// `matching` is `auto`, `exact` or the path of a file, which is read.
  explicit MatchingFile(const std::string& matching = "exact");
  MatchingFile(const Json& json, std::string place);

  bool is_automatic() const { return place_ == "auto"; }
  bool is_exact() const { return place_ == "exact"; }

  /// The entries so far. They stay valid while more are added.
  std::vector<JsonObject> lines(const std::string& list) const;

  /// Adds a line as one of `auto`.
  JsonObject add(Line line, const std::string& why);

  Json json() const;

 private:
  void read(const Json& json);
  JsonObject view(const std::string& list, std::size_t index) const;

  std::string place_;
  std::map<std::string, std::deque<Json>> lists_;
};

}  // namespace starmerge
