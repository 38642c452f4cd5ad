#include <fmt/format.h>

#include "tools/support/text/wording.hpp"
#include "tools/tables/limits.hpp"
#include "tools/tables/warehouses/composite_keys.hpp"
#include "tools/tables/warehouses/description.hpp"
#include "tools/tables/warehouses/link_spelling.hpp"
#include "tools/tables/warehouses/table_loader.hpp"

namespace starmerge {
namespace {

std::vector<JsonObject> snowflake_parts(const JsonObject& dimension) {
  if (dimension.list_or_none("snowflake").size() > max_tables)
    throw too_many_tables(dimension.place());
  std::vector<JsonObject> parts;
  for (const Json& item : dimension.list_or_none("snowflake")) {
    parts.push_back({item,
                     fmt::format("{} {}", dimension.place_of("snowflake"), parts.size() + 1),
                     {"column", "table", "id", "prefix", "as"}});
  }
  return parts;
}

}  // namespace

std::vector<Attribute> snowflake_columns(const JsonObject& dimension) {
  std::vector<Attribute> columns;
  for (const JsonObject& part : snowflake_parts(dimension))
    std::ranges::copy(key_parts(part, "column"), std::back_inserter(columns));
  return columns;
}

std::vector<Code> join_on_parts(Table<Code>& table, const Levels& columns, Table<Code> outer,
                                const Levels& id, const std::string& prefix, Dictionary& dictionary,
                                const std::string& place) {
  add_joined_column(table, columns, dictionary, place);
  add_joined_column(outer, id, dictionary, place);
  CellMap<Code, Row> rows_by_id;
  for (Row row = 0; const Code key : outer[joined_name(id)]) rows_by_id.emplace(key, row++);
  std::vector<Row> rows;
  std::vector<Code> dangling;
  for (const Code key : table[joined_name(columns)]) {
    const auto found = rows_by_id.find(key);
    rows.push_back(found == rows_by_id.end() ? no_row : found->second);
    if (rows.back() == no_row && !key.empty()) dangling.push_back(key);
  }
  for (const auto& [name, cells] : outer.columns) {
    if (has_level(id, name) || name == joined_name(id)) continue;
    Column<Code>& added = table.columns.emplace_back(Column<Code>{prefix + name, {}});
    added.cells.reserve(rows.size());
    for (const Row row : rows) added.cells.push_back(cell_at(&cells, row));
  }
  return dangling;
}

void TableLoader::flatten_snowflake(LoadedTable& loaded, const JsonObject& dimension,
                                    const ColumnRoles& roles) {
  for (const JsonObject& part : snowflake_parts(dimension)) {
    const Levels columns = key_parts(part, "column");
    const Levels id = part.find("id") == nullptr ? columns : key_parts(part, "id");
    const Attribute column = joined_name(columns);
    const std::string prefix = part.text_or("prefix", "");
    require_columns(loaded, columns, part.place());
    ColumnRoles outer_roles{column, id};
    for (const Attribute& name : roles.others) {
      if (name.starts_with(prefix)) outer_roles.others.push_back(name.substr(prefix.size()));
    }
    LoadedTable outer = load(part, settings_of(part), outer_roles);
    add_joined_column(outer.table, id, dictionary_, part.place());
    std::ranges::move(make_ids_unique(outer.table, joined_name(id), dictionary_, outer.place_of,
                                      parse_faulty_ids(dimension), outer.place),
                      std::back_inserter(source_.findings));
    if (const Readings readings = link_readings(part); readings.first != nullptr) {
      std::vector<Code>& cells = loaded.table[column];
      replace_cells(
          cells, ids_spelled_otherwise(cells, outer.table[joined_name(id)], readings, dictionary_));
    }
    for (const Attribute& name : outer.table.names()) {
      if (has_level(id, name) || name == joined_name(id) || !loaded.table.has(prefix + name))
        continue;
      throw Refusal(part.place(), "the dimension already has a column " + in_quotes(prefix + name),
                    R"(Set a "prefix" for the columns of )" + outer.place);
    }
    if (loaded.table.columns.size() + outer.table.columns.size() - 1 > max_columns)
      throw too_many_columns(part.place());
    const std::vector<Code> dangling = join_on_parts(loaded.table, columns, std::move(outer.table),
                                                     id, prefix, dictionary_, part.place());
    if (dangling.empty()) continue;
    source_.findings.push_back(
        {{loaded.place},
         found::SnowflakeGaps{column, outer.place, dictionary_.text(dangling[0]),
                              dangling.size()}});
  }
}

}  // namespace starmerge
