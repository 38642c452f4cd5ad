#include <fmt/format.h>

#include "tools/formats/format.hpp"
#include "tools/formats/limits.hpp"
#include "tools/formats/sqlite/database.hpp"
#include "tools/formats/sqlite/sqlite_format.hpp"
#include "tools/text/encoding.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {
namespace {

std::vector<std::string> table_names(Database& database, std::string_view types) {
  constexpr auto query = R"(SELECT name FROM sqlite_master
      WHERE type IN ({}) AND name NOT LIKE 'sqlite\_%' ESCAPE '\' ORDER BY name)";
  auto names = database.first_column(fmt::format(query, types));
  std::erase(names, description_table);
  std::erase(names, reports_table);
  return names;
}

// SQL ignores the case of names, so a reference may spell one differently.
std::optional<std::string> as_spelled_in(const std::vector<std::string>& names,
                                         const std::string& name) {
  auto found = std::ranges::find(names, name);
  if (found == names.end()) found = std::ranges::find(names, folded(name), folded);
  return found == names.end() ? std::nullopt : std::optional(*found);
}

std::string choose_table(Database& database, const TableSettings& settings,
                         const std::string& owner) {
  const auto names = table_names(database, "'table', 'view'");
  const std::string& wanted = settings.table.empty() ? owner : settings.table;
  if (const auto name = as_spelled_in(names, wanted)) return *name;
  if (settings.table.empty() && names.size() == 1) return names.front();
  throw Refusal(settings.place, database.file().string() + " has no table " + in_quotes(wanted),
                names.empty() ? "Name a database that has tables"
                              : R"(Name it as {"file": …, "table": …}. )" + suggest(wanted, names));
}

std::vector<Attribute> primary_key_of(Database& database, const std::string& table) {
  Statement columns(database, "SELECT name FROM pragma_table_info(?) WHERE pk > 0 ORDER BY pk");
  columns.bind(0, table);
  std::vector<Attribute> key;
  while (columns.step()) key.emplace_back(columns.text(0));
  return key;
}

std::vector<ForeignKey> foreign_keys_of(Database& database, const std::string& table,
                                        const std::vector<BareTable>& all) {
  Statement parts(database, R"(SELECT seq, "table", "from", "to" FROM pragma_foreign_key_list(?)
                              ORDER BY id DESC, seq)");
  parts.bind(0, table);
  std::vector<ForeignKey> keys;
  while (parts.step()) {
    if (parts.text(0) == "0") keys.push_back({{}, std::string(parts.text(1)), {}});
    keys.back().columns.emplace_back(parts.text(2));
    if (!parts.text(3).empty()) keys.back().target_columns.emplace_back(parts.text(3));
  }
  std::vector<ForeignKey> resolved;
  for (ForeignKey& key : keys) {
    const auto target = std::ranges::find_if(
        all, [&](const BareTable& other) { return folded(other.name) == folded(key.target); });
    if (target == all.end()) continue;
    key.target = target->name;
    if (key.target_columns.empty()) key.target_columns = target->primary_key;
    for (auto& name : key.target_columns) {
      name = as_spelled_in(target->table.names(), name).value_or(name);
    }
    resolved.push_back(std::move(key));
  }
  return resolved;
}

class SqliteSource : public TableSource {
 public:
  explicit SqliteSource(const std::filesystem::path& file)
      : database_(file, Database::Access::read) {}

  LoadedTable read(const TableQuery& query) override {
    const TableSettings& settings = query.settings;
    const std::string name = choose_table(database_, settings, query.owner);
    const std::string place = database_.file().string() + ", table " + in_quotes(name);
    LoadedTable loaded{{}, place, numbered_rows(place)};
    // An index that holds every column would give the rows in its own order.
    Statement rows(database_, "SELECT * FROM " + sql_name(name) + " NOT INDEXED");
    if (!settings.columns.empty() && settings.columns.size() != rows.columns()) {
      throw Refusal(settings.place,
                    fmt::format("'columns' has {} names, but {} has {} columns",
                                settings.columns.size(), place, rows.columns()),
                    "Name each column, or remove 'columns'");
    }
    const auto require_text = [&](std::string_view text, const auto& where) {
      if (text.size() > max_field_bytes) throw field_too_long(where());
      if (!is_utf8(text))
        throw Refusal(where(), in_quotes(text) + " is not UTF-8", "Store it as UTF-8");
    };
    auto& columns = loaded.table.columns;
    for (std::size_t i = 0; i < rows.columns(); ++i) {
      columns.push_back({settings.columns.empty() ? rows.name(i) : settings.columns[i], {}});
      require_text(columns.back().name, [&] { return loaded.place; });
    }
    for (Row row = 0; rows.step(); ++row) {
      if (row == max_rows) throw too_many_rows(place);
      for (std::size_t i = 0; i < columns.size(); ++i) {
        const std::string_view text = rows.text(i);
        require_text(text, [&] { return loaded.place_of(row); });
        columns[i].cells.push_back(query.dictionary.intern(text));
      }
    }
    for (auto& column : columns) column.cells.shrink_to_fit();
    settle_column_names(loaded, query);
    return loaded;
  }

  std::vector<BareTable> read_all(Dictionary& dictionary, Findings& findings) override {
    std::vector<BareTable> tables;
    for (const auto& name : table_names(database_, "'table'")) {
      tables.push_back(
          {name, read({dictionary, findings, {}, name}).table, primary_key_of(database_, name)});
    }
    for (BareTable& bare : tables)
      bare.foreign_keys = foreign_keys_of(database_, bare.name, tables);
    return tables;
  }

  std::optional<std::string> description() override {
    const std::string table(description_table);
    if (!has_level(database_.first_column("SELECT name FROM sqlite_master"), table)) return {};
    const auto rows = database_.first_column("SELECT * FROM " + table + " LIMIT 1");
    return rows.empty() ? std::nullopt : std::optional(rows.front());
  }

 private:
  Database database_;
};

}  // namespace

std::unique_ptr<TableSource> open_sqlite(const std::filesystem::path& file) {
  return open_as<SqliteSource>(file);
}

}  // namespace starmerge
