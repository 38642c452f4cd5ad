#pragma once

#include "tools/merge/apply/matcher.hpp"

namespace starmerge {

/// The values of the right column that the left lacks, each with the one left value that reads the
/// same. For an id, they include its facts' keys that have no row.
std::vector<std::pair<Code, Code>> variants_of(const Matcher& matcher, ColumnNumber left,
                                               ColumnNumber right, const Reading& reading);

/// Carries out a line of `spellings`. The links to an id are respelled with it.
void apply_spelling(const JsonObject& line, Matcher& matcher);

}  // namespace starmerge
