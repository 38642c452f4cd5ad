#pragma once

#include "tools/formats/format.hpp"

namespace starmerge {

/// A Parquet file, or a folder of them, is one table. DuckDB or Spark reads and writes it. A
/// warehouse is a folder of such tables, with `warehouse.json`.
const Format& parquet_format();

/// Whether it is laid out as Spark and others write one table: in parts, or by partitions.
bool is_parquet_table_folder(const std::filesystem::path& folder);

}  // namespace starmerge
