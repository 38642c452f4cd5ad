#pragma once

#include "tools/tables/format.hpp"
#include "tools/tables/parquet/parquet_parts.hpp"

namespace starmerge {

/// A Parquet file, or a folder of them, is one table. DuckDB or Spark reads and writes it. A
/// warehouse is a folder of such tables, with `warehouse.json`.
const Format& parquet_format();

}  // namespace starmerge
