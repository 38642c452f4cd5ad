#include "tools/tables/duckdb/duckdb_file.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "tools/stores/transfer/engine_target.hpp"
#include "tools/stores/transfer/transfer.hpp"
#include "tools/support/system/files.hpp"

namespace starmerge {
namespace {

std::string attached(HelperEngine& engine, const std::filesystem::path& file, bool writes) try {
  return engine.attach(file, writes);
} catch (const SqlFailure& failure) {
  throw Refusal(file, "DuckDB cannot open it: " + failure.problem,
                "Close any program that writes to it, and check that the file is whole");
}

}  // namespace

std::string DuckdbFile::of_table(const std::string& table) {
  return "schema_name = 'main' AND table_name = " + SqlDialect::literal(table);
}

DuckdbFile::DuckdbFile(const std::filesystem::path& file, Engines& engines, bool writes)
    : engine(engines.duckdb()), name(attached(engine, file, writes)) {}

std::string DuckdbFile::qualified(const std::string& table) const {
  return name + ".main." + engine.sql.identifier(table);
}

std::vector<Levels> DuckdbFile::catalog(const std::string& catalog_name, const Levels& columns,
                                        const std::string& condition) const {
  auto rows = ask_rows(
      engine,
      fmt::format("(FROM {}() WHERE database_name = '{}' AND {})", catalog_name, name, condition),
      columns);
  std::ranges::sort(rows);
  return rows;
}

Levels DuckdbFile::tables() const {
  Levels names;
  for (const Levels& row : catalog("duckdb_tables", {"table_name"}, "schema_name = 'main'"))
    names.push_back(row[0]);
  return names;
}

std::vector<StoredColumn> DuckdbFile::columns_of(const std::string& table) const {
  std::vector<StoredColumn> columns;
  for (const Levels& row :
       catalog("duckdb_columns", {"printf('%09d', column_index)", "column_name", "data_type"},
               of_table(table)))
    columns.push_back({row[1], row[2]});
  return columns;
}

SqlTable DuckdbFile::rows_of(const std::string& table) const {
  const auto columns = columns_of(table);
  SqlTable rows{&engine, ""};
  std::string names;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    names += (i == 0 ? "" : ", ") + column_at(i);
    rows.columns.push_back(columns[i].type == "BLOB"
                               ? engine.sql.stored("hex(" + column_at(i) + ")", "VARCHAR")
                               : engine.sql.stored(column_at(i), columns[i].type));
  }
  // Under our names, a column that is called `rowid` hides nothing.
  rows.from = fmt::format("(SELECT row_number() OVER (ORDER BY rowid) AS n, {0} FROM {1} t ({0}))",
                          names, qualified(table));
  return rows;
}

std::optional<std::string> DuckdbFile::description() const {
  const std::string table(description_table);
  if (!has_level(tables(), table)) return std::nullopt;
  const auto rows = ask_rows(engine, qualified(table), {"json"});
  return rows.empty() ? std::nullopt : std::optional(rows[0][0]);
}

std::string DuckdbFile::fingerprint_of(const std::string& table) const {
  const std::string definition =
      catalog("duckdb_tables", {"hash(sql, comment)"}, of_table(table)).at(0).at(0);
  SqlTable rows = rows_of(table);
  // The seal cannot cover itself.
  if (table == description_table) rows.columns.resize(1);
  return definition + ", " + checksum_of(rows);
}

bool is_duckdb_file(const std::filesystem::path& file) {
  constexpr std::size_t after_checksum = 8;
  std::string mark;
  if (std::error_code missing; is_regular_file(file, missing))
    InputFile(file).read(after_checksum, 8, mark);
  // A version follows, whose high bytes are zero. A text has none such.
  return mark.starts_with("DUCK") && mark.ends_with('\0');
}

}  // namespace starmerge
