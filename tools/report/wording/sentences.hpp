#pragma once

#include <string>

#include "model/refusal.hpp"
#include "tools/report/summary/breaches.hpp"
#include "tools/support/findings/finding.hpp"

namespace starmerge {

/// A sentence for each finding, without a full stop. What was found twice in the inputs stands
/// once, and of many findings of one kind about a result, the last are only counted.
std::vector<std::string> sentences(const Findings& findings);

/// For a finding that stops the merge.
Refusal refusal_for(const Finding& finding);

/// One printable line about evidence that has a row, such as
/// `actual Customer, row 4 (id '4'): country is 'France'`. `first` is the breach's first.
std::string describe(const Evidence& evidence, const Evidence& first);

/// Its table and what is wrong there, printable and bounded.
std::string describe(const Violation& violation);

/// Such as `and 3 more`, for the violations after the first `shown`. Empty when there are none.
std::string describe_rest(const BrokenLaw& broken, std::size_t shown);

}  // namespace starmerge
