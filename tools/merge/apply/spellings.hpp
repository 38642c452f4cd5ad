#pragma once

#include "tools/merge/apply/sides.hpp"
#include "tools/merge/matching/matching.hpp"
#include "tools/tables/values/readings.hpp"

namespace starmerge {

/// The values of the right column that the left lacks, each with the one left value that reads the
/// same. For an id, they include its facts' keys that have no row.
std::vector<std::pair<Code, Code>> variants_of(const Sides& sides, ColumnNumber left,
                                               ColumnNumber right, const Reading& reading);

/// The links to an id are respelled with it. False if that changes nothing, and was meant to.
bool respell(Sides& sides, const entry::Spelling& listed);

}  // namespace starmerge
