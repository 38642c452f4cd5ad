#include "tools/warehouses/snowflake.hpp"

#include <fmt/format.h>

#include "tools/formats/limits.hpp"
#include "tools/text/wording.hpp"
#include "tools/warehouses/description.hpp"

namespace starmerge {
namespace {

std::vector<JsonObject> snowflake_parts(const JsonObject& dimension) {
  if (dimension.list_or_none("snowflake").size() > max_tables)
    throw too_many_tables(dimension.place());
  std::vector<JsonObject> parts;
  for (const Json& item : dimension.list_or_none("snowflake")) {
    parts.push_back({item,
                     fmt::format("{} {}", dimension.place_of("snowflake"), parts.size() + 1),
                     {"column", "table", "id", "prefix"}});
  }
  return parts;
}

// For each row of `loaded`, the row of `outer` whose id is in its `column`.
std::vector<Row> outer_rows(const LoadedTable& loaded, const Attribute& column,
                            const LoadedTable& outer, const Attribute& id,
                            const Dictionary& dictionary, Findings& findings) {
  CellMap<Code, Row> rows_by_id;
  for (const Code cell : outer.table[id])
    rows_by_id.emplace(cell, static_cast<Row>(rows_by_id.size()));
  const std::vector<Code>& keys = loaded.table[column];
  std::vector<Row> rows(keys.size(), no_row);
  std::size_t dangling = 0;
  Code example;
  for (Row row = 0; row < keys.size(); ++row) {
    if (const auto found = rows_by_id.find(keys[row]); found != rows_by_id.end()) {
      rows[row] = found->second;
    } else if (!keys[row].empty() && dangling++ == 0) {
      example = keys[row];
    }
  }
  if (dangling > 0) {
    findings.push_back(
        {{loaded.place},
         found::SnowflakeGaps{column, outer.place, dictionary.text(example), dangling}});
  }
  return rows;
}

}  // namespace

std::vector<Attribute> snowflake_columns(const JsonObject& dimension) {
  std::vector<Attribute> columns;
  for (const JsonObject& part : snowflake_parts(dimension)) columns.push_back(part.text("column"));
  return columns;
}

void flatten_snowflake(LoadedTable& loaded, const JsonObject& dimension, const ColumnRoles& roles,
                       TableLoader& loader, const Dictionary& dictionary, Findings& findings) {
  for (const JsonObject& part : snowflake_parts(dimension)) {
    const Attribute column = part.text("column");
    const Attribute id = part.text_or("id", column);
    const std::string prefix = part.text_or("prefix", "");
    require_columns(loaded, {column}, part.place());
    ColumnRoles outer_roles{column, {id}};
    for (const Attribute& name : roles.others) {
      if (name.starts_with(prefix)) outer_roles.others.push_back(name.substr(prefix.size()));
    }
    LoadedTable outer = loader.load(part, loader.settings_of(part), outer_roles);
    settle_ids(outer.table, id, dictionary, outer.place_of);
    const std::vector<Row> rows = outer_rows(loaded, column, outer, id, dictionary, findings);
    for (const auto& [name, cells] : outer.table.columns) {
      if (name == id) continue;
      Column<Code> added{prefix + name, {}};
      if (loaded.table.has(added.name)) {
        throw Refusal(part.place(), "the dimension already has a column " + in_quotes(added.name),
                      R"(Set a "prefix" for the columns of )" + outer.place);
      }
      if (loaded.table.columns.size() == max_columns) throw too_many_columns(part.place());
      added.cells.reserve(rows.size());
      for (const Row row : rows) added.cells.push_back(cell_at(&cells, row));
      loaded.table.columns.push_back(std::move(added));
    }
  }
}

}  // namespace starmerge
