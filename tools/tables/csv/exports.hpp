#pragma once

#include <optional>
#include <string>

#include "tools/tables/csv/text_file.hpp"

namespace starmerge {

/// The file as ordinary delimited text, if it is what a database or its console exported: with
/// backslash escapes, or with underlines, repeated headings and a count of rows.
std::optional<std::string> without_export_marks(const TextFile& file, const TableSettings& settings,
                                                Findings& findings);

}  // namespace starmerge
