#pragma once

#include "tools/conformance/judge.hpp"

namespace starmerge {

/// JUnit XML for the fixtures and their results. A known failure counts as skipped.
std::string to_junit(const std::vector<Fixture>& fixtures, const std::vector<Judgement>& results,
                     const std::vector<std::string>& known_failures);

}  // namespace starmerge
