#pragma once

#include "tools/report/summary/scorecard.hpp"

namespace starmerge {

/// JUnit XML, in which a known failure counts as skipped. `name` is for the implementation, if it
/// was given one.
std::string to_junit(const Scorecard& card, const std::string& name);

}  // namespace starmerge
