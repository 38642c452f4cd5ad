#pragma once

#include "tools/tables/format.hpp"

namespace starmerge {

/// The format of an input, by its content, and of an output, by its name.
const Format& source_format(const std::filesystem::path& file, const TableSettings& settings = {});
const Format& target_format(const std::filesystem::path& path);

/// Whether the file holds tables, and is no plain text: a database, a workbook or an archive.
bool is_database(const std::filesystem::path& file);

}  // namespace starmerge
