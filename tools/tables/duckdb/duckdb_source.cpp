#include "tools/stores/transfer/stored_tables.hpp"
#include "tools/stores/transfer/transfer.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/duckdb/duckdb_file.hpp"
#include "tools/tables/duckdb/duckdb_format.hpp"

namespace starmerge {
namespace {

/// It reads no view, since one could read any file of this machine.
class DuckdbSource : public TableSource {
 public:
  DuckdbSource(const std::filesystem::path& path, Engines& engines)
      : path_(path), file_(path, engines) {}

  LoadedTable read(const TableQuery& query) override {
    return read_table(choose_table(path_, without_own_tables(file_.tables()), query), query);
  }

  std::vector<BareTable> read_all(Dictionary& dictionary, Findings& findings) override {
    std::vector<BareTable> all;
    for (const std::string& name : without_own_tables(file_.tables())) {
      BareTable& table =
          all.emplace_back(bare_table(name, dictionary, answers, [&](const TableQuery& query) {
            return read_table(name, query);
          }));
      table.name_in_file = name;
      add_keys(table);
    }
    for (const Levels& view : file_.catalog("duckdb_views", {"view_name"}, "NOT internal"))
      findings.push_back({{path_}, found::Skipped{view[0], found::Skipped::view}});
    for (const Levels& other : file_.catalog("duckdb_tables", {"schema_name || '.' || table_name"},
                                             "schema_name <> 'main'"))
      findings.push_back(
          {{path_},
           found::Skipped{other[0], found::Skipped::no_table, "only the schema main is read"}});
    return all;
  }

  std::optional<std::string> description() override { return file_.description(); }

  std::vector<std::string> report(const std::string& name) override {
    const std::string table(reports_table);
    if (!has_level(file_.tables(), table)) return {};
    Dictionary texts;
    const SqlTable rows{
        &file_.engine,
        "(FROM " + file_.qualified(table) + " WHERE file = " + SqlDialect::literal(name) + ")",
        {{"line"}},
        "place"};
    const Table<Code> found = download(rows, texts);
    Levels lines;
    for (const Code line : found.columns.at(0).cells) lines.push_back(texts.text(line));
    return lines;
  }

 private:
  LoadedTable read_table(const std::string& name, const TableQuery& query) const {
    return read_stored(file_.rows_of(name), file_.columns_of(name),
                       path_.string() + ", table " + in_quotes(name), query);
  }

  void add_keys(BareTable& table) const {
    for (const Levels& row : file_.catalog("duckdb_constraints",
                                           {"constraint_type", "to_json(constraint_column_names)",
                                            "referenced_table", "to_json(referenced_column_names)"},
                                           DuckdbFile::of_table(table.name))) {
      if (row[0] == "PRIMARY KEY") table.primary_key = Json::parse(row[1]);
      if (row[0] == "FOREIGN KEY")
        table.foreign_keys.push_back({Json::parse(row[1]), row[2], Json::parse(row[3])});
    }
  }

  std::filesystem::path path_;
  DuckdbFile file_;
};

}  // namespace

std::unique_ptr<TableSource> open_duckdb(const std::filesystem::path& file, Engines& engines) {
  return open_as<DuckdbSource>(file, engines);
}

}  // namespace starmerge
