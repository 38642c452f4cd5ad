#include <fmt/format.h>

#include "tools/support/text/wording.hpp"
#include "tools/tables/limits.hpp"
#include "tools/tables/sources.hpp"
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
  whole_.insert(loaded.place);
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
    const TableSettings settings = settings_of(part);
    LoadedTable outer = load(part, settings, outer_roles);
    add_joined_column(outer.table, id, dictionary_, part.place());
    std::ranges::move(make_ids_unique(outer.table, joined_name(id), dictionary_, outer.place_of,
                                      parse_faulty_ids(dimension), outer.place),
                      std::back_inserter(source_.findings));
    if (const Readings readings = link_readings(part); readings.first != nullptr) {
      std::vector<Code>& cells = loaded.table[column];
      const auto ids =
          ids_spelled_otherwise(cells, outer.table[joined_name(id)], readings, dictionary_);
      source_.respellings.push_back(
          {roles.owner, column, Respelling::text, changes_in(cells, ids)});
      replace_cells(cells, ids);
    }
    add_joined_column(loaded.table, columns, dictionary_, part.place());
    const CellSet<Code> keys = values_in(loaded.table[column]);
    const std::string file =
        std::filesystem::path(settings.table.empty() ? settings.file : settings.table).filename();
    JoinedTable& joined =
        joined_
            .try_emplace(
                outer.place,
                JoinedTable{file.empty() ? column : file.substr(0, file.find('.')), outer.table})
            .first->second;
    joined.is_joined.resize(std::max<std::size_t>(joined.table.rows(), outer.table.rows()));
    for (Row row = 0; const Code key : outer.table[joined_name(id)]) {
      if (keys.contains(key)) joined.is_joined[row] = true;
      ++row;
    }
    if (loaded.table.has(sources_column))
      std::erase_if(outer.table.columns,
                    [](const auto& one) { return one.name == sources_column; });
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

void TableLoader::keep_unjoined_rows() {
  for (auto& [place, joined] : joined_) {
    for (auto& [name, cells] : joined.table.columns) {
      std::vector<Code> rest;
      for (Row row = 0; row < cells.size(); ++row) {
        if (!joined.is_joined[row]) rest.push_back(cells[row]);
      }
      cells = std::move(rest);
    }
    if (joined.table.rows() == 0 || whole_.contains(place)) continue;
    const std::string name = joined.name + "_unjoined";
    source_.findings.push_back({{place}, found::UnjoinedRows{name, joined.table.rows()}});
    source_.other_tables.push_back({name, std::move(joined.table)});
  }
}

}  // namespace starmerge
