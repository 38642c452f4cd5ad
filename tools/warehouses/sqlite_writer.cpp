#include <fstream>
#include <map>
#include <set>

#include <fmt/ranges.h>

#include "tools/formats/sqlite/database.hpp"
#include "tools/system/terminal.hpp"
#include "tools/text/unique_names.hpp"
#include "tools/warehouses/description.hpp"
#include "tools/warehouses/write_warehouse.hpp"

namespace starmerge {
namespace {

std::string without_nul(std::string name) {
  std::ranges::replace(name, '\0', '_');
  return name;
}

class SqliteWriter {
 public:
  SqliteWriter(const std::filesystem::path& file, const Dictionary& dictionary)
      : database_(file, Database::Access::create), dictionary_(dictionary) {
    // The file is staged, so it needs no journal to be all or nothing.
    database_.execute("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN");
    table_names_.take(std::string(description_table));
    table_names_.take(std::string(reports_table));
  }

  Json add(const Dimension<Code>& dimension) {
    const Names names = name_table(dimension.name, dimension.table);
    const std::string id = sql_name(names.columns.at(dimension.id));
    references_[dimension.name] = fmt::format("{} ({})", sql_name(names.table), id);
    return add_table(names, dimension.table, {{dimension.id, " NOT NULL PRIMARY KEY"}});
  }

  // A fact has no primary key, since its key may repeat.
  Json add(const Fact<Code>& fact) {
    std::map<Attribute, std::string> constraints;
    for (const Link& link : fact.links) {
      constraints[link.column] = " REFERENCES " + references_.at(link.dimension);
    }
    return add_table(name_table(fact.name, fact.table), fact.table, constraints);
  }

  void finish(const std::string& description) {
    database_.execute(fmt::format("CREATE TABLE {} (json TEXT)", description_table));
    Statement insert(database_, fmt::format("INSERT INTO {} VALUES (?)", description_table));
    insert.bind(0, description);
    insert.step();
    database_.execute("COMMIT");
  }

 private:
  struct Names {
    std::string table;
    std::map<Attribute, std::string> columns{};
  };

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
  std::map<std::string, std::string> references_;
};

}  // namespace

void write_sqlite(const Warehouse<Code>& warehouse, const Dictionary& dictionary,
                  const std::filesystem::path& file) {
  SqliteWriter writer(file, dictionary);
  Json description = describe(warehouse, [&](TableKind kind, std::size_t index) {
    return kind == TableKind::dimension ? writer.add(warehouse.dimensions[index])
                                        : writer.add(warehouse.facts[index]);
  });
  description["written_by"] = "starmerge";
  writer.finish(format_json(description));
}

void attach_reports(const std::filesystem::path& folder, const std::filesystem::path& file) {
  Database database(file, Database::Access::create);
  database.execute(
      fmt::format("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN; "
                  "CREATE TABLE {} (file TEXT, line TEXT)",
                  reports_table));
  Statement insert(database, fmt::format("INSERT INTO {} VALUES (?, ?)", reports_table));
  const std::set<std::filesystem::path> reports(std::filesystem::directory_iterator(folder), {});
  for (const auto& report : reports) {
    const std::string name = report.filename();
    std::ifstream lines(report);
    for (std::string line; std::getline(lines, line); insert.step()) {
      insert.bind(0, name);
      insert.bind(1, line);
    }
  }
  database.execute("COMMIT");
}

bool has_sqlite_extension(const std::filesystem::path& path) {
  const std::string extension = folded(path.extension().string());
  return extension == ".sqlite" || extension == ".sqlite3" || extension == ".db";
}

}  // namespace starmerge
