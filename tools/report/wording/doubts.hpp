#pragma once

#include "tools/merge/matching/doubt.hpp"
#include "tools/report/wording/grid.hpp"

namespace starmerge {

/// `description`, `identity`, `meaning`, `spelling`, `roll-up` or `events`.
std::string concern_of(const Doubt& doubt);

/// Its table and what was seen there, as a sentence.
std::string heading_of(const Doubt& doubt);

std::string question_of(const Doubt& doubt);

/// Each answer with its entries for a matching file, and the advice, as one text.
std::string remedy_of(const Doubt& doubt);

Grid grid_of(const Excerpt& rows);

}  // namespace starmerge
