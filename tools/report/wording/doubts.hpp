#pragma once

#include <string>

#include "model/refusal.hpp"
#include "tools/support/findings/doubt.hpp"

namespace starmerge {

/// `identity`, `meaning`, `spelling`, `roll-up` or `events`.
std::string premise_of(const Doubt& doubt);

/// What was seen, and what may be wrong for it. It starts in lower case, and has no full stop.
std::string what_of(const Doubt& doubt);

/// What to do about it, a choice a line.
std::vector<std::string> remedies_of(const Doubt& doubt);

/// Those as one text.
std::string remedy_of(const Doubt& doubt);

/// For the doubts at which the merge stops.
Refusal refusal_for(const Doubts& stops);

}  // namespace starmerge
