#pragma once

#include "tools/stores/engines/engines.hpp"
#include "tools/tables/parquet/parquet_parts.hpp"

namespace starmerge {

/// The parts as one table, with all their columns by name and then those of the partitions. Each
/// cell is exact, and the same in both engines. The rows are in the order of the parts.
struct ParquetTable {
  /// `reader` is DuckDB or Spark. Refuses parts that do not agree, and names them.
  ParquetTable(const std::vector<ParquetPart>& parts, HelperEngine& reader, Engines& engines);

  std::vector<StoredColumn> columns;
  SqlTable rows{};
};

}  // namespace starmerge
