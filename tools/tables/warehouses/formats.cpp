#include "tools/tables/warehouses/formats.hpp"

#include "model/refusal.hpp"
#include "tools/stores/engines/postgresql_address.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/tables/csv/csv_format.hpp"
#include "tools/tables/duckdb/duckdb_format.hpp"
#include "tools/tables/excel/excel_format.hpp"
#include "tools/tables/packed/packed_format.hpp"
#include "tools/tables/parquet/parquet_format.hpp"
#include "tools/tables/postgresql/postgresql_format.hpp"
#include "tools/tables/sqlite/sqlite_format.hpp"

namespace starmerge {
namespace {

/// A new format is a folder in tables/, and its name here. What none of them claims is CSV.
constexpr std::array other_formats{postgresql_format, parquet_format, excel_format,
                                   packed_format,     duckdb_format,  sqlite_format};

const Format& first_format(const std::function<bool(const Format&)>& fits) {
  for (const auto format : other_formats) {
    if (fits(format())) return format();
  }
  return csv_format();
}

}  // namespace

const Format& source_format(const std::filesystem::path& file, const TableSettings& settings) {
  return first_format([&](const Format& format) { return format.holds(file, settings); });
}

const Format& target_format(const std::filesystem::path& path) {
  const std::string extension = folded(path.extension().string());
  const Levels of_other_files{".accdb",   ".avro", ".csv", ".gz",  ".json", ".mdb",  ".ods", ".orc",
                              ".parquet", ".sql",  ".tsv", ".xls", ".xlsm", ".xlsx", ".zip"};
  if (std::error_code missing; has_level(of_other_files, extension) &&
                               !is_directory(path, missing) &&
                               !is_postgresql_address(path.native())) {
    throw Refusal(
        path, "a result is never one " + extension + " file",
        "Name a folder for CSV or Parquet files, a .sqlite or .duckdb file, or a PostgreSQL schema");
  }
  return first_format([&](const Format& format) {
    return format.claim != nullptr ? format.holds(path, {})
                                   : has_level(format.extensions, extension);
  });
}

bool is_database(const std::filesystem::path& file) {
  return &source_format(file) != &csv_format();
}

}  // namespace starmerge
