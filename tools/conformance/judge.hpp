#pragma once

#include "tools/conformance/fixtures.hpp"
#include "tools/report/summary/scorecard.hpp"
#include "tools/support/system/process.hpp"

namespace starmerge {

/// Judges what a command did with the fixture's request.
Judgement judge(const Fixture& fixture, const Finished& run, bool laws_only);

/// What a command did with a request for `merge_stars`, whether rightly or not.
struct Reply {
  /// It is `passed` for any warehouse, and for a refusal.
  CaseStatus status;
  std::optional<Warehouse<Code>> result{};
};

Reply reply_of(const Finished& run, Dictionary& dictionary);

/// Adds a diagnosis to the failure, if its reply is a warehouse. That takes many merges.
void explain(const Fixture& fixture, Judgement& failure);

}  // namespace starmerge
