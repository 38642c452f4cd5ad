#pragma once

#include "tools/merge/matching/matching.hpp"

namespace starmerge {

/// What a doubt asks, the weightiest first: an answer to one may settle those after it.
enum class Topic {
  table,
  pairing,
  day_order,
  members,
  spelling,
  events,
  meaning,
  unit,
  roll_up,
  flaw,
  /// Reading ends at each of these, so it comes alone.
  encoding,
  number
};

/// As an entry in `accepted` has it.
std::string name_of(Topic topic);

/// What the user can say, and the entries that say the same to a matching.
struct PossibleAnswer {
  std::string text;
  Matching entries;
};

/// Some cells of the inputs, line by line. The first line has the headings.
using Excerpt = std::vector<Levels>;

/// Something on which the result depends, and that the data cannot tell.
struct Doubt {
  Topic topic;
  std::string table;
  /// What was seen. It starts in lower case, and has no full stop.
  std::string what;
  /// At most four.
  std::vector<PossibleAnswer> answers{};
  Excerpt rows{};
  /// What can be done outside starmerge.
  std::string advice{};
  /// Whether there is no safe way on. Only `--matching exact` then still merges.
  bool stops = false;

  /// Adds the answer that changes nothing. It is about the `column`, if that is given.
  Doubt or_accept(std::string text, const Attribute& column = {}) &&;
};

using Doubts = std::vector<Doubt>;

inline std::vector<PossibleAnswer> answers_about_meaning(const entry::Columns& columns) {
  return {{"They mean different things: keep both columns", {.distinct = {columns}}},
          {"They mean the same: make them one column", {.same = {columns}}}};
}

/// Those that the matching has not accepted, the weightiest first.
Doubts open_doubts(Doubts doubts, const Matching& matching);

}  // namespace starmerge
