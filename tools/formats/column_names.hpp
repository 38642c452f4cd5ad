#pragma once

#include "tools/formats/format.hpp"

namespace starmerge {

/// Gives the columns the spelling of the `known` names from which they differ only in case, padding
/// or accents' composition. Drops a column with neither name nor values, names one that has only
/// values, and refuses a name that stands twice.
void settle_column_names(LoadedTable& loaded, const std::vector<Attribute>& known,
                         Findings& findings);

}  // namespace starmerge
