#include "tools/tables/sqlite/sqlite_format.hpp"

#include <fstream>
#include <map>

#include <fmt/ranges.h>

#include "model/cell_map.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/names.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/seal.hpp"
#include "tools/tables/sqlite/database.hpp"

namespace starmerge {
namespace {

std::string without_nul(std::string name) {
  std::ranges::replace(name, '\0', '_');
  return name;
}

/// Of its definition and its cells, of which the description's seal is none.
std::string fingerprint_of(Database& database, const std::string& table) {
  Checksum checksum;
  const auto add_rows = [&](Statement& rows) {
    while (rows.step()) {
      for (std::size_t i = 0; i < rows.columns(); ++i) checksum.add_cell(rows.text(i));
    }
  };
  Statement definition(database, "SELECT sql FROM sqlite_master WHERE name = ?");
  definition.bind(0, table);
  add_rows(definition);
  Statement rows(database, fmt::format("SELECT {} FROM {}",
                                       table == description_table ? "json" : "*", sql_name(table)));
  add_rows(rows);
  return checksum.text();
}

class SqliteTarget : public TableTarget {
 public:
  SqliteTarget(const std::filesystem::path& file, const Dictionary& dictionary,
               const WriteOptions& /*options*/)
      : database_(file, Database::Access::create), dictionary_(dictionary) {
    // The file is staged, so it needs no journal to be all or nothing.
    database_.execute("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN");
    table_names_.take(std::string(description_table));
    table_names_.take(std::string(reports_table));
  }

  Json add(const Dimension<Code>& dimension) override {
    const Names names = name_table(dimension.name, dimension.table);
    const std::string id = sql_name(names.columns.at(dimension.id));
    parents_[dimension.name] = {fmt::format("{} ({})", sql_name(names.table), id),
                                values_in(dimension.table[dimension.id])};
    return add_table(names, dimension.table, {{dimension.id, " NOT NULL PRIMARY KEY"}});
  }

  // A fact has no primary key, since its key may repeat. A link is a foreign key only if it holds.
  Json add(const Fact<Code>& fact) override {
    std::map<Attribute, std::string> constraints;
    for (const Link& link : fact.links) {
      const Parent& parent = parents_.at(link.dimension);
      const auto has_row = [&](Code key) { return key.empty() || parent.ids.contains(key); };
      if (std::ranges::all_of(fact.table[link.column], has_row))
        constraints[link.column] = " REFERENCES " + parent.key;
    }
    return add_table(name_table(fact.name, fact.table), fact.table, constraints);
  }

  void finish(Json description) override {
    const std::string text = signed_text(std::move(description));
    database_.execute(
        fmt::format("CREATE TABLE {} (json TEXT, checksums TEXT)", description_table));
    Statement insert(database_, fmt::format("INSERT INTO {} (json) VALUES (?)", description_table));
    insert.bind(0, text);
    insert.step();
    seal_and_commit();
  }

  void attach_reports(const std::filesystem::path& folder) override {
    database_.execute(fmt::format("BEGIN; CREATE TABLE {} (file TEXT, line TEXT)", reports_table));
    Statement insert(database_, fmt::format("INSERT INTO {} VALUES (?, ?)", reports_table));
    const std::set<std::filesystem::path> reports(std::filesystem::directory_iterator(folder), {});
    for (const auto& report : reports) {
      const std::string name = report.filename();
      std::ifstream lines(report);
      for (std::string line; std::getline(lines, line); insert.step()) {
        insert.bind(0, name);
        insert.bind(1, line);
      }
    }
    seal_and_commit();
  }

 private:
  struct Parent {
    std::string key;
    CellSet<Code> ids;
  };

  struct Names {
    std::string table;
    std::map<Attribute, std::string> columns{};
  };

  void seal_and_commit() {
    for (const auto& table :
         database_.first_column("SELECT name FROM sqlite_master WHERE type = 'table'")) {
      if (!seal_.contains(table)) seal_[table] = fingerprint_of(database_, table);
    }
    const std::string text = seal_text(seal_);
    Statement update(database_, fmt::format("UPDATE {} SET checksums = ?", description_table));
    update.bind(0, text);
    update.step();
    database_.execute("COMMIT");
  }

  Names name_table(const std::string& name, const Table<Code>& table) {
    const bool is_reserved = folded(name).starts_with("sqlite_");
    Names names{table_names_.take((is_reserved ? "_" : "") + without_nul(name))};
    UniqueNames columns;
    for (const auto& column : table.columns) {
      names.columns[column.name] = columns.take(without_nul(column.name));
    }
    return names;
  }

  // Every column is text: a numeric one would turn `007` into 7, and round long decimals.
  Json add_table(const Names& names, const Table<Code>& table,
                 std::map<Attribute, std::string> constraints) {
    show_progress("Writing " + names.table);
    Json settings{{"table", names.table}};
    std::vector<std::string> definitions;
    for (const auto& column : table.columns) {
      const std::string& name = names.columns.at(column.name);
      definitions.push_back(sql_name(name) + " TEXT" + constraints[column.name]);
      if (name != column.name) settings["columns"] = table.names();
    }
    database_.execute(fmt::format("CREATE TABLE {} (\n  {}\n)", sql_name(names.table),
                                  fmt::join(definitions, ",\n  ")));
    const std::size_t width = table.columns.size();
    Statement insert(database_, fmt::format("INSERT INTO {} VALUES ({})", sql_name(names.table),
                                            fmt::join(std::string(width, '?'), ", ")));
    std::vector<Dictionary::Scratch> scratch(width);
    for (Row row = 0; row < table.rows(); ++row) {
      for (std::size_t i = 0; i < width; ++i) {
        insert.bind(i, dictionary_.spell(table.columns[i].cells[row], scratch[i]));
      }
      insert.step();
    }
    return settings;
  }

  Database database_;
  const Dictionary& dictionary_;
  UniqueNames table_names_;
  std::map<std::string, Parent> parents_;
  Seal seal_;
};

bool is_sqlite_file(const std::filesystem::path& file) {
  using namespace std::string_view_literals;
  return file_starts_with(file, "SQLite format 3\0"sv);
}

std::optional<std::string> why_not_a_result_database(const std::filesystem::path& file) {
  const auto description = is_sqlite_file(file) ? open_sqlite(file)->description() : std::nullopt;
  if (!description) return "starmerge did not write it";
  Database database(file, Database::Access::read);
  const Levels names = database.first_column(
      R"(SELECT name FROM sqlite_master WHERE name NOT LIKE 'sqlite\_%' ESCAPE '\')");
  const auto shape_of = [&](const std::string& name) {
    const std::string from = " FROM " + sql_name(name);
    return TableShape{Statement(database, "SELECT *" + from).names(),
                      std::stoull(database.first_column("SELECT count(*)" + from).at(0))};
  };
  const Levels attached = database.first_column(
      "SELECT name FROM sqlite_master WHERE type <> 'table' AND sql IS NOT NULL");
  if (!attached.empty()) return not_written(attached[0]);
  const auto select = [&](const std::string& column, std::string_view from) {
    return fmt::to_string(
        fmt::join(database.first_column(fmt::format("SELECT {} FROM {}", column, from)), "\n"));
  };
  if (has_level(shape_of(std::string(description_table)).columns, "checksums")) {
    return what_breaks_seal(select("checksums", description_table), names,
                            [&](const auto& name) { return fingerprint_of(database, name); });
  }
  const std::string summary =
      has_level(names, std::string(reports_table))
          ? select("line", fmt::format("{} WHERE file = 'summary.json'", reports_table))
          : "{}";
  return what_belies_summary(parse_json(*description, file), parse_json(summary, file),
                             without_own_tables(names), shape_of);
}

}  // namespace

const Format& sqlite_format() {
  static const Format format{
      .holds =
          [](const std::filesystem::path& file, const TableSettings& settings) {
            return is_sqlite_file(file) || !settings.table.empty();
          },
      .open = [](const std::filesystem::path& file,
                 Engines& /*engines*/) { return open_sqlite(file); },
      .extensions = {".sqlite", ".sqlite3", ".db"},
      .output = {.is_folder = false,
                 .why_not_a_result = why_not_a_result_database,
                 .logs = {"-wal", "-journal"}},
      .create = create_as<SqliteTarget>};
  return format;
}

}  // namespace starmerge
