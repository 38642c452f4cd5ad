#pragma once

#include "tools/conformance/fixtures.hpp"
#include "tools/report/summary/scorecard.hpp"
#include "tools/support/system/process.hpp"

namespace starmerge {

/// Judges what a command did with the fixture's request.
Judgement judge(const Fixture& fixture, const Finished& run, bool laws_only);

/// Adds a diagnosis to the failure, if its reply is a warehouse. That takes many merges.
void explain(const Fixture& fixture, Judgement& failure);

}  // namespace starmerge
