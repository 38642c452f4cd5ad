#pragma once

#include "tools/merge/plan/plan.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"

namespace starmerge {

/// What the user has said about a merge.
struct Choices {
  /// `auto`, `exact` or the path of a matching file.
  std::string matching = "auto";
  Options options{};
  /// Takes no order or cell that rests on thin evidence.
  bool cautious = false;
  /// The content of the matching file, if that is at hand. `matching` is then only its place.
  std::optional<Json> lines{};
};

/// All guesses, in one call.
Plan decide(const Source& left, const Source& right, const Choices& choices,
            Dictionary& dictionary);

/// Tries each resolution to these doubts about the plan, and notes what it would change. One that
/// would not work goes.
Doubts with_tried_resolutions(Doubts doubts, const Source& left, const Source& right,
                              const Plan& plan, Dictionary& dictionary);

/// The plan's matching file, with the doubts' resolutions as `questions`.
Json matching_file_with(const Plan& plan, const Doubts& doubts);

}  // namespace starmerge
