#include "tools/stores/transfer/stored_tables.hpp"

#include <fmt/format.h>

#include "tools/stores/transfer/transfer.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/tables/limits.hpp"

namespace starmerge {
namespace {

/// Rows that stay in their engine pass no reader that would see this.
void require_short_fields(const SqlTable& rows, const std::vector<StoredColumn>& columns,
                          const std::string& place) {
  const SqlDialect duckdb{SqlDialect::duckdb};
  std::string is_long;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (!rows.columns[i].is_text() || duckdb.own_type(columns[i].type) != duckdb.text_type())
      continue;
    is_long += fmt::format("{}bit_length({}) / 8 > {}", is_long.empty() ? "" : " OR ",
                           rows.columns[i].sql, max_field_bytes);
  }
  if (!is_long.empty() &&
      ask_counts(*rows.engine, rows.from, {"count(CASE WHEN " + is_long + " THEN 1 END)"})[0] > 0)
    throw field_too_long(place);
}

}  // namespace

LoadedTable read_stored(const SqlTable& rows, const std::vector<StoredColumn>& columns,
                        const std::string& place, const TableQuery& query) try {
  if (columns.size() > max_columns) throw too_many_columns(place);
  if (columns.empty()) throw Refusal(place, "it has no column", "Name another table");
  show_progress("Reading " + place);
  LoadedTable loaded{{}, place, numbered_rows(place)};
  Levels names;
  for (const auto& [name, type] : columns) {
    names.push_back(name);
    loaded.types.push_back(type);
  }
  if (query.sink != nullptr) {
    require_short_fields(rows, columns, place);
    query.sink->adopt(rows);
    loaded.table.columns.resize(columns.size());
  } else {
    loaded.table = download(rows, query.dictionary);
    if (query.settings.cells == Cells::tidied) compose_accents(loaded.table, query.dictionary);
  }
  for (std::size_t i = 0; const Attribute& name : chosen_names(names, place, query.settings))
    loaded.table.columns[i++].name = name;
  settle_column_names(loaded, query);
  return loaded;
} catch (const EngineLimit& limit) {
  throw EngineLimit(place + ", " + limit.place, limit.problem, limit.remedy);
}

void compose_accents(Table<Code>& table, Dictionary& dictionary) {
  for (auto& column : table.columns) {
    for (Code& cell : column.cells) {
      if (cell.is_packed()) continue;
      const std::string_view text = dictionary.entries()[cell.index()];
      if (!is_ascii(text)) cell = dictionary.intern(composed(text));
    }
  }
}

}  // namespace starmerge
