#pragma once

#include "model/dictionary.hpp"
#include "tools/formats/format.hpp"
#include "tools/formats/table_settings.hpp"

namespace starmerge {

/// Gives the values of the columns that are declared as dates or integers their one spelling.
/// Refuses a value that is not of its type, and a date that could be either of two.
void apply_column_types(LoadedTable& loaded, const TableSettings& settings, Dictionary& dictionary);

}  // namespace starmerge
