#include "tools/tables/duckdb/duckdb_format.hpp"

#include <fmt/ranges.h>

#include "tools/stores/transfer/engine_target.hpp"
#include "tools/stores/transfer/transfer.hpp"
#include "tools/tables/duckdb/duckdb_file.hpp"
#include "tools/tables/seal.hpp"

namespace starmerge {
namespace {

class DuckdbTarget : public EngineTarget {
 public:
  DuckdbTarget(const std::filesystem::path& path, const Dictionary& dictionary,
               const WriteOptions& options, Engines& engines)
      : EngineTarget(engines.duckdb(), dictionary, options),
        file_(path, engines, true),
        duckdb_(file_.engine) {}

  void attach_reports(const std::filesystem::path& folder) override {
    duckdb_.run(fmt::format("CREATE TABLE {} AS {} ORDER BY n",
                            file_.qualified(std::string(reports_table)),
                            select_reports(folder, false)));
  }

  void commit() override {
    Seal seal;
    for (const std::string& table : file_.tables()) seal[table] = file_.fingerprint_of(table);
    duckdb_.run(fmt::format(
        "UPDATE {0} SET checksums = (SELECT c1 FROM {1} t); CHECKPOINT {2}; DETACH {2}",
        file_.qualified(std::string(description_table)), uploaded(seal_text(seal)), file_.name));
  }

 private:
  std::string uploaded(const std::string& text) const {
    Dictionary texts;
    return upload({{{"text", {texts.intern(text)}}}}, texts, duckdb_).named().from;
  }

  Json store(const ResultTable& rows, const std::string& select) override {
    const SqlDialect& sql = duckdb_.sql;
    const std::string name = taken_.emplace_back(storable_names(sql, {rows.name}, taken_)[0]);
    const Levels stored = storable_names(sql, rows.columns);
    const auto column = [&](const Attribute& one) {
      return sql.identifier(stored.at(rows.position_of(one)));
    };
    // DuckDB takes a key only as a table is created.
    Levels parts;
    for (const Attribute& one : rows.columns)
      parts.push_back(column(one) + " " + rows.types[rows.position_of(one)].name);
    if (rows.id) {
      dimensions_[rows.name] = {name, column(*rows.id)};
      parts.push_back("PRIMARY KEY (" + column(*rows.id) + ")");
    }
    // A link is a foreign key only if it holds.
    for (const Link& link : rows.links) {
      const auto& [parent, id] = dimensions_.at(link.dimension);
      const std::string dangling =
          fmt::format("(SELECT {0} FROM ({1}) WHERE {0} IS NOT NULL EXCEPT SELECT {2} FROM {3})",
                      column(link.column), select, id, file_.qualified(parent));
      if (ask_counts(duckdb_, dangling, {"count(*)"})[0] == 0)
        parts.push_back(fmt::format("FOREIGN KEY ({}) REFERENCES {} ({})", column(link.column),
                                    sql.identifier(parent), id));
    }
    duckdb_.run(fmt::format("USE {}; CREATE TABLE {} ({}); USE memory.kept; INSERT INTO {} {}",
                            file_.name, sql.identifier(name), fmt::join(parts, ", "),
                            file_.qualified(name), select));
    return {{"table", name}};
  }

  std::string read_back(const Json& settings) override {
    return checksum_of(file_.rows_of(settings.at("table")));
  }

  void describe(const std::string& description) override {
    duckdb_.run(fmt::format("CREATE TABLE {} AS SELECT c1 AS json, '' AS checksums FROM {} t",
                            file_.qualified(std::string(description_table)),
                            uploaded(description)));
  }

  DuckdbFile file_;
  HelperEngine& duckdb_;
  Levels taken_{std::string(description_table), std::string(reports_table)};
  /// By the name of the dimension, its table and its id.
  std::map<std::string, std::pair<std::string, std::string>> dimensions_;
};

std::optional<std::string> why_not_a_result_in_duckdb(const std::filesystem::path& path) {
  if (!is_duckdb_file(path)) return "starmerge did not write it";
  Engines engines;
  const DuckdbFile file(path, engines);
  if (!file.description()) return "starmerge did not write it";
  for (const auto& [catalog, name, condition] :
       {std::tuple{"duckdb_views", "view_name", "NOT internal"},
        {"duckdb_schemas", "schema_name", "schema_name <> 'main' AND NOT internal"},
        {"duckdb_indexes", "index_name", "true"},
        {"duckdb_sequences", "sequence_name", "true"},
        {"duckdb_types", "type_name", "NOT internal"},
        {"duckdb_functions", "function_name", "NOT internal"}}) {
    if (const auto added = file.catalog(catalog, {name}, condition); !added.empty())
      return not_written(added[0][0]);
  }
  const auto seal =
      ask_rows(file.engine, file.qualified(std::string(description_table)), {"checksums"});
  return what_breaks_seal(seal[0][0], file.tables(),
                          [&](const std::string& table) { return file.fingerprint_of(table); });
}

}  // namespace

const Format& duckdb_format() {
  static const Format format{
      .holds = [](const std::filesystem::path& file,
                  const TableSettings& /*settings*/) { return is_duckdb_file(file); },
      .open = open_duckdb,
      .extensions = {".duckdb", ".ddb"},
      .output = {.is_folder = false,
                 .why_not_a_result = why_not_a_result_in_duckdb,
                 .logs = {".wal"}},
      .create = create_as<DuckdbTarget>};
  return format;
}

}  // namespace starmerge
