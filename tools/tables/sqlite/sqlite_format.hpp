#pragma once

#include "tools/tables/format.hpp"

namespace starmerge {

/// A SQLite file. Its cells are read exactly, and a warehouse is written with its keys declared.
const Format& sqlite_format();

std::unique_ptr<TableSource> open_sqlite(const std::filesystem::path& file);

}  // namespace starmerge
