#pragma once

#include "tools/tables/format.hpp"

namespace starmerge {

/// One file with all tables, their keys, the description and the reports. The engine DuckDB reads
/// and writes it.
const Format& duckdb_format();

std::unique_ptr<TableSource> open_duckdb(const std::filesystem::path& file, Engines& engines);

}  // namespace starmerge
