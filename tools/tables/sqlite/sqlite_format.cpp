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
#include "tools/tables/sqlite/sqlite_types.hpp"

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
               const WriteOptions& options)
      : database_(file, Database::Access::create), dictionary_(dictionary), types_(options.types) {
    // The file is staged, so it needs no journal to be all or nothing.
    database_.execute("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN");
    table_names_.take(std::string(description_table));
    table_names_.take(std::string(reports_table));
  }

  // The tables wait until an id and its links can be given one type.

  Json add(const Dimension<Code>& dimension) override {
    dimensions_[dimension.name] = {&dimension, tables_.size()};
    return add_table(dimension.name, dimension.table, nullptr);
  }

  Json add(const Fact<Code>& fact) override { return add_table(fact.name, fact.table, &fact); }

  void finish(Json description) override {
    for (const auto& [name, dimension] : dimensions_)
      define_keys(*dimension.first, tables_[dimension.second]);
    for (WaitingTable& table : tables_) write(table);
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
  struct WaitingTable {
    std::string name;
    const Table<Code>& cells;
    /// Null for a dimension.
    const Fact<Code>* fact;
    /// As stored: the table's name, and by column its name, its type and its constraint.
    std::string stored_name;
    std::map<Attribute, std::string> names{}, types{}, constraints{};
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

  Json add_table(const std::string& name, const Table<Code>& cells, const Fact<Code>* fact) {
    const bool is_reserved = folded(name).starts_with("sqlite_");
    WaitingTable table{name, cells, fact,
                       table_names_.take((is_reserved ? "_" : "") + without_nul(name))};
    Json settings{{"table", table.stored_name}};
    UniqueNames columns;
    for (const Attribute& column : cells.names()) {
      table.names[column] = columns.take(without_nul(column));
      if (table.names[column] != column) settings["columns"] = cells.names();
    }
    tables_.push_back(std::move(table));
    return settings;
  }

  bool is_text_in_an_input(const std::string& table, const Attribute& column) const {
    return std::ranges::any_of(types_, [&](const ColumnTypeName& known) {
      const std::string type = folded(known.type);
      return known.table == table && known.column == column &&
             (type == "text" || type == "string" || type.find("char") != std::string::npos);
    });
  }

  // A fact has no primary key, since its key may repeat. A link is a foreign key only if it holds.
  void define_keys(const Dimension<Code>& dimension, WaitingTable& parent) {
    Projection<Code> keys{&dimension.table[dimension.id]};
    std::vector<std::string*> types{&parent.types[dimension.id]};
    parent.constraints[dimension.id] = " NOT NULL PRIMARY KEY";
    const CellSet<Code> ids = values_in(*keys[0]);
    const auto has_row = [&](Code key) { return key.empty() || ids.contains(key); };
    for (WaitingTable& table : tables_) {
      for (const Link& link : table.fact != nullptr ? table.fact->links : std::vector<Link>{}) {
        if (link.dimension != dimension.name) continue;
        keys.push_back(&table.cells[link.column]);
        types.push_back(&table.types[link.column]);
        if (!std::ranges::all_of(*keys.back(), has_row)) continue;
        table.constraints[link.column] =
            fmt::format(" REFERENCES {} ({})", sql_name(parent.stored_name),
                        sql_name(parent.names[dimension.id]));
      }
    }
    const std::string type = is_text_in_an_input(dimension.name, dimension.id)
                                 ? "TEXT"
                                 : sqlite_type(keys, false, dictionary_);
    // An INTEGER key would stand for the row's number, and so reorder the rows.
    for (std::string* one : types) *one = type == "INTEGER" ? "INT" : type;
  }

  void write(WaitingTable& table) {
    show_progress("Writing " + table.stored_name);
    std::vector<std::string> definitions;
    std::vector<bool> is_real;
    for (const auto& [name, cells] : table.cells.columns) {
      const bool is_measure = table.fact != nullptr && has_level(table.fact->measures, name);
      std::string& type = table.types[name];
      if (type.empty())
        type = is_text_in_an_input(table.name, name)
                   ? "TEXT"
                   : sqlite_type({&cells}, is_measure, dictionary_);
      is_real.push_back(type.starts_with("REAL"));
      definitions.push_back(sql_name(table.names[name]) + " " + type + table.constraints[name]);
    }
    database_.execute(fmt::format("CREATE TABLE {} (\n  {}\n)", sql_name(table.stored_name),
                                  fmt::join(definitions, ",\n  ")));
    const std::size_t width = definitions.size();
    Statement insert(database_,
                     fmt::format("INSERT INTO {} VALUES ({})", sql_name(table.stored_name),
                                 fmt::join(std::string(width, '?'), ", ")));
    std::vector<Dictionary::Scratch> scratch(width);
    for (Row row = 0; row < table.cells.rows(); ++row) {
      for (std::size_t i = 0; i < width; ++i) {
        const std::string_view text =
            dictionary_.spell(table.cells.columns[i].cells[row], scratch[i]);
        is_real[i] && !text.empty() ? insert.bind(i, real_of(text).value()) : insert.bind(i, text);
      }
      insert.step();
    }
  }

  Database database_;
  const Dictionary& dictionary_;
  UniqueNames table_names_;
  std::vector<ColumnTypeName> types_;
  std::vector<WaitingTable> tables_;
  /// By name, each with its place in `tables_`.
  std::map<std::string, std::pair<const Dimension<Code>*, std::size_t>> dimensions_;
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
  const Levels attached = database.first_column(
      "SELECT name FROM sqlite_master WHERE type <> 'table' AND sql IS NOT NULL");
  if (!attached.empty()) return not_written(attached[0]);
  const std::string own(description_table);
  if (!has_level(Statement(database, "SELECT * FROM " + own).names(), "checksums"))
    return has_no_seal;
  return what_breaks_seal(database.first_column("SELECT checksums FROM " + own).at(0), names,
                          [&](const auto& name) { return fingerprint_of(database, name); });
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
