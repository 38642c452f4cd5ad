#include "tools/warehouses/inline_warehouse.hpp"

#include <fmt/format.h>

#include "tools/formats/limits.hpp"
#include "tools/text/wording.hpp"
#include "tools/warehouses/description.hpp"

namespace starmerge {
namespace {

JsonObject inline_only(const Json& table, const std::string& place) {
  if (table.is_string()) {
    throw Refusal(place, "it is a path, and only inline tables are read here",
                  R"(Write {"columns": […], "rows": […]})");
  }
  return {table, place, {"columns", "rows"}};
}

}  // namespace

RowPlace inline_row_place(const JsonObject& table) {
  return [place = table.place()](Row row) { return fmt::format("{}, row {}", place, row + 1); };
}

Table<Code> parse_inline_table(const JsonObject& json, Dictionary& dictionary) {
  const RowPlace place_of = inline_row_place(json);
  const Json::array_t& rows = json.list("rows");
  if (json.list("columns").size() > max_columns) throw too_many_columns(json.place());
  Table<Code> table;
  for (auto& name : json.texts("columns")) table.columns.push_back({std::move(name), {}});
  for (Row row = 0; row < rows.size(); ++row) {
    if (!rows[row].is_array() || rows[row].size() != table.columns.size()) {
      throw Refusal(place_of(row),
                    fmt::format("the row has {} cells, but the table has {} columns",
                                as_list(rows[row], place_of(row)).size(), table.columns.size()),
                    "Give it one cell for each column, with null for an empty one");
    }
    auto column = table.columns.begin();
    for (const Json& cell : rows[row]) {
      const auto place = [&] { return place_of(row) + ", column " + in_quotes(column->name); };
      const auto* text = cell.get_ptr<const std::string*>();
      if (text == nullptr && !cell.is_null()) as_text(cell, place());
      if (text != nullptr && text->size() > max_field_bytes) throw field_too_long(place());
      (column++)->cells.push_back(text == nullptr ? Code{} : dictionary.intern(*text));
    }
  }
  return table;
}

Warehouse<Code> warehouse_from_json(const Json& json, Dictionary& dictionary, Purpose purpose,
                                    const std::string& place) {
  auto [warehouse, top, dimensions, facts] = parse_description(json, place, Medium::message);
  std::vector<RowPlace> row_places;
  for (std::size_t i = 0; i < dimensions.size(); ++i) {
    const JsonObject table =
        inline_only(dimensions[i].at("table"), dimensions[i].place_of("table"));
    warehouse.dimensions[i].table = parse_inline_table(table, dictionary);
    row_places.push_back(inline_row_place(table));
  }
  for (std::size_t i = 0; i < facts.size(); ++i) {
    const JsonObject table = inline_only(facts[i].at("table"), facts[i].place_of("table"));
    warehouse.facts[i].table = parse_inline_table(table, dictionary);
  }
  require_valid_at(place, warehouse, purpose);
  for (std::size_t i = 0; purpose == Purpose::input && i < dimensions.size(); ++i) {
    settle_ids(warehouse.dimensions[i].table, warehouse.dimensions[i].id, dictionary,
               row_places[i]);
  }
  return std::move(warehouse);
}

Json to_json(const Table<Code>& table, const Dictionary& dictionary) {
  Json::array_t rows;
  rows.reserve(table.rows());
  for (Row row = 0; row < table.rows(); ++row) {
    Json::array_t cells;
    cells.reserve(table.columns.size());
    for (const auto& column : table.columns) {
      const Code cell = column.cells[row];
      cells.push_back(cell.empty() ? Json() : Json(dictionary.text(cell)));
    }
    rows.emplace_back(std::move(cells));
  }
  Json json{{"columns", table.names()}};
  json["rows"] = std::move(rows);
  return json;
}

Json to_json(const Warehouse<Code>& warehouse, const Dictionary& dictionary) {
  return describe(warehouse, [&](TableKind kind, std::size_t index) {
    return to_json(kind == TableKind::dimension ? warehouse.dimensions[index].table
                                                : warehouse.facts[index].table,
                   dictionary);
  });
}

}  // namespace starmerge
