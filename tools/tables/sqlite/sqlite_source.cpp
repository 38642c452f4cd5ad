#include <map>

#include <fmt/ranges.h>

#include "tools/support/text/encoding.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/format.hpp"
#include "tools/tables/limits.hpp"
#include "tools/tables/sqlite/database.hpp"
#include "tools/tables/sqlite/sqlite_format.hpp"
#include "tools/tables/sqlite/sqlite_types.hpp"

namespace starmerge {
namespace {

constexpr Row rows_in_a_batch = 10'000;

/// `types` are some of `table`, `view`, `virtual` and `shadow`.
std::vector<std::string> table_names(Database& database, std::string_view types) {
  constexpr auto query = R"(SELECT name FROM pragma_table_list
      WHERE schema = 'main' AND type IN ({}) AND name NOT LIKE 'sqlite\_%' ESCAPE '\' ORDER BY name)";
  return without_own_tables(database.first_column(fmt::format(query, types)));
}

// SQL ignores the case of names, so a reference may spell one differently.
std::optional<std::string> as_spelled_in(const std::vector<std::string>& names,
                                         const std::string& name) {
  auto found = std::ranges::find(names, name);
  if (found == names.end()) found = std::ranges::find(names, folded(name), folded);
  return found == names.end() ? std::nullopt : std::optional(*found);
}

std::vector<Attribute> primary_key_of(Database& database, const std::string& table) {
  Statement columns(database, "SELECT name FROM pragma_table_info(?) WHERE pk > 0 ORDER BY pk");
  columns.bind(0, table);
  std::vector<Attribute> key;
  while (columns.step()) key.emplace_back(columns.text(0));
  return key;
}

/// Those whose target exists, with its names as it spells them.
std::vector<ForeignKey> foreign_keys_of(Database& database, const std::string& table) {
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
    const auto target = as_spelled_in(table_names(database, "'table'"), key.target);
    if (!target) continue;
    key.target = *target;
    if (key.target_columns.empty()) key.target_columns = primary_key_of(database, *target);
    const Statement columns(database, "SELECT * FROM " + sql_name(*target));
    for (auto& name : key.target_columns)
      name = as_spelled_in(columns.names(), name).value_or(name);
    if (key.target_columns.size() == key.columns.size()) resolved.push_back(std::move(key));
  }
  return resolved;
}

/// A foreign key meets its row under the collation of that row's column, as `ab` does `AB`. It is
/// read as that row spells it.
std::string query_for(Database& database, const std::string& table) {
  std::map<std::string, std::string> respelled;
  for (const auto& [columns, target, ids] : foreign_keys_of(database, table)) {
    std::vector<std::string> conditions(ids.size());
    for (std::size_t i = 0; i < ids.size(); ++i)
      conditions[i] = fmt::format("parent.{} = own.{}", sql_name(ids[i]), sql_name(columns[i]));
    for (std::size_t i = 0; i < ids.size(); ++i) {
      if (!has_level({"nocase", "rtrim"}, folded(database.collation_of(target, ids[i])))) continue;
      respelled[columns[i]] =
          fmt::format("coalesce((SELECT parent.{} FROM {} parent WHERE {}), own.{}) AS {}",
                      sql_name(ids[i]), sql_name(target), fmt::join(conditions, " AND "),
                      sql_name(columns[i]), sql_name(columns[i]));
    }
  }
  std::vector<std::string> values{"*"};
  if (!respelled.empty()) {
    values = Statement(database, "SELECT * FROM " + sql_name(table)).names();
    for (std::string& name : values)
      name = respelled.contains(name) ? respelled[name] : sql_name(name);
  }
  // An index that holds every column would give the rows in its own order.
  return fmt::format("SELECT {} FROM {} own NOT INDEXED", fmt::join(values, ", "), sql_name(table));
}

class SqliteSource : public TableSource {
 public:
  explicit SqliteSource(const std::filesystem::path& file)
      : database_(file, Database::Access::read) {}

  LoadedTable read(const TableQuery& query) override {
    const TableSettings& settings = query.settings;
    const std::string name =
        choose_table(database_.file(), table_names(database_, "'table', 'view', 'virtual'"), query);
    const std::string place = database_.file().string() + ", table " + in_quotes(name);
    LoadedTable loaded{{}, place, numbered_rows(place)};
    Statement rows(database_, query_for(database_, name));
    const bool is_ours = description().has_value();
    const bool is_tidied = settings.cells == Cells::tidied && !is_ours;
    std::vector<unsigned> decimals;
    database_.limit_work(!has_level(table_names(database_, "'table'"), name));
    const auto require_text = [&](std::string_view text, const auto& where) {
      if (text.size() > max_field_bytes) throw field_too_long(where());
      if (!is_utf8(text))
        throw Refusal(where(), in_quotes(text) + " is not UTF-8", "Store it as UTF-8");
    };
    auto& columns = loaded.table.columns;
    for (const Attribute& column : chosen_names(rows.names(), place, settings)) {
      decimals.push_back(is_ours ? decimals_of(rows.declared_type(columns.size())) : 0);
      columns.push_back({column, {}});
      require_text(columns.back().name, [&] { return loaded.place; });
    }
    Dictionary of_batch;
    Dictionary& dictionary = query.sink != nullptr ? of_batch : query.dictionary;
    for (Row row = 0; rows.step(); ++row) {
      if (query.sink != nullptr && row % rows_in_a_batch == 0)
        query.sink->drain(loaded.table, of_batch);
      if (row == max_rows) throw too_many_rows(place);
      database_.charge_row();
      std::size_t bytes = 0;
      for (std::size_t i = 0; i < columns.size(); ++i) {
        const std::string_view text = rows.text(i, decimals[i]);
        require_text(text, [&] { return loaded.place_of(row); });
        bytes += text.size();
        if (bytes > max_row_bytes) throw field_too_long(loaded.place_of(row));
        columns[i].cells.push_back(is_tidied && !is_ascii(text) ? dictionary.intern(composed(text))
                                                                : dictionary.intern(text));
      }
    }
    if (query.sink != nullptr) query.sink->drain(loaded.table, of_batch);
    database_.limit_work(false);
    database_.require_unchanged();
    for (auto& column : columns) column.cells.shrink_to_fit();
    settle_column_names(loaded, query);
    return loaded;
  }

  std::vector<BareTable> read_all(Dictionary& dictionary, Findings& findings) override {
    std::vector<BareTable> tables;
    for (const auto& name : table_names(database_, "'table'")) {
      BareTable& bare = tables.emplace_back(bare_table(
          name, dictionary, answers, [&](const TableQuery& query) { return read(query); }));
      bare.primary_key = primary_key_of(database_, name);
      bare.foreign_keys = foreign_keys_of(database_, name);
      bare.name_in_file = name;
    }
    for (const auto& [types, why] :
         {std::pair{"'view'", found::Skipped::view},
          std::pair{"'virtual', 'shadow'", found::Skipped::virtual_table}}) {
      for (const auto& name : table_names(database_, types))
        findings.push_back({{database_.file().string()}, found::Skipped{name, why}});
    }
    return tables;
  }

  std::optional<std::string> description() override {
    const std::string table(description_table);
    if (!has_level(database_.first_column("SELECT name FROM sqlite_master"), table)) return {};
    const auto rows = database_.first_column("SELECT * FROM " + table + " LIMIT 1");
    return rows.empty() ? std::nullopt : std::optional(rows.front());
  }

  std::vector<std::string> report(const std::string& name) override {
    const std::string table(reports_table);
    if (!has_level(database_.first_column("SELECT name FROM sqlite_master"), table)) return {};
    return database_.first_column(
        fmt::format("SELECT line FROM {} WHERE file = '{}' ORDER BY rowid", table, name));
  }

 private:
  Database database_;
};

}  // namespace

std::unique_ptr<TableSource> open_sqlite(const std::filesystem::path& file) {
  return std::make_unique<SqliteSource>(file);
}

}  // namespace starmerge
