#pragma once

#include "model/dictionary.hpp"
#include "tools/formats/format.hpp"
#include "tools/formats/table_settings.hpp"

namespace starmerge {

/// Rewrites decimal commas and thousands marks as plain numbers: in `measures`, in columns that are
/// declared as numbers, and in others but `keys` that clearly hold nothing else. Refuses a measure
/// that could be either of two numbers, and warns of one that is no number.
void respell_numbers(LoadedTable& loaded, const TableSettings& settings,
                     const std::vector<Attribute>& keys, const std::vector<Attribute>& measures,
                     Dictionary& dictionary, Findings& warnings);

}  // namespace starmerge
