#pragma once

#include "tools/stores/engines/engines.hpp"
#include "tools/tables/format.hpp"

namespace starmerge {

/// The schema `main` of a DuckDB file, which the engine has open.
class DuckdbFile {
 public:
  DuckdbFile(const std::filesystem::path& file, Engines& engines, bool writes = false);

  std::string qualified(const std::string& table) const;

  /// Some columns of one of DuckDB's catalogs, such as `duckdb_tables`, for this file.
  std::vector<Levels> catalog(const std::string& name, const Levels& columns,
                              const std::string& condition = "true") const;

  /// The condition for a catalog's rows about one table.
  static std::string of_table(const std::string& table);

  Levels tables() const;
  std::vector<StoredColumn> columns_of(const std::string& table) const;
  /// In the order in which they were stored.
  SqlTable rows_of(const std::string& table) const;
  std::optional<std::string> description() const;

  /// Of a table's definition and its cells, for the seal.
  std::string fingerprint_of(const std::string& table) const;

  HelperEngine& engine;
  /// That under which the engine knows the file.
  const std::string name;
};

bool is_duckdb_file(const std::filesystem::path& file);

}  // namespace starmerge
