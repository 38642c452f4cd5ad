#include "tools/tables/warehouses/inline_warehouse.hpp"

#include <fmt/format.h>

#include "tools/support/text/wording.hpp"
#include "tools/tables/limits.hpp"
#include "tools/tables/warehouses/description.hpp"

namespace starmerge {
namespace {

Table<Code> inline_table_of(const JsonObject& owner, Dictionary& dictionary) {
  if (owner.at("table").is_string()) {
    throw Refusal(owner.place_of("table"), "it is a path, and only inline tables are read here",
                  R"(Write {"columns": […], "rows": […]})");
  }
  return parse_inline_table({owner.at("table"), owner.place_of("table"), {"columns", "rows"}},
                            dictionary);
}

}  // namespace

Table<Code> parse_inline_table(const JsonObject& json, Dictionary& dictionary) {
  const RowPlace place_of = numbered_rows(json.place());
  const Json::array_t& rows = json.list("rows");
  if (json.list("columns").size() > max_columns) throw too_many_columns(json.place());
  Table<Code> table;
  for (auto& name : json.texts("columns")) table.columns.push_back({std::move(name), {}});
  for (Row row = 0; row < rows.size(); ++row) {
    if (!rows[row].is_array() || rows[row].size() != table.columns.size()) {
      throw Refusal(place_of(row),
                    fmt::format("the row has {}, but the table has {}",
                                counted(as_list(rows[row], place_of(row)).size(), "cell"),
                                counted(table.columns.size(), "column")),
                    "Give it one cell for each column, with null for an empty one");
    }
    auto column = table.columns.begin();
    std::size_t bytes = 0;
    for (const Json& cell : rows[row]) {
      const auto place = [&] { return place_of(row) + ", column " + in_quotes(column->name); };
      const auto* text = cell.get_ptr<const std::string*>();
      if (text == nullptr && !cell.is_null()) as_text(cell, place());
      const std::size_t size = text == nullptr ? 0 : text->size();
      bytes += size;
      if (size > max_field_bytes || bytes > max_row_bytes) throw field_too_long(place());
      (column++)->cells.push_back(text == nullptr ? Code{} : dictionary.intern(*text));
    }
  }
  return table;
}

Warehouse<Code> warehouse_from_json(const Json& json, Dictionary& dictionary, Purpose purpose,
                                    const std::string& place) {
  auto [warehouse, top, dimensions, facts, link_parts, links] =
      parse_description(json, place, Medium::message);
  for (std::size_t i = 0; i < dimensions.size(); ++i)
    warehouse.dimensions[i].table = inline_table_of(dimensions[i], dictionary);
  for (std::size_t i = 0; i < facts.size(); ++i)
    warehouse.facts[i].table = inline_table_of(facts[i], dictionary);
  require_valid_at(place, warehouse, purpose);
  for (std::size_t i = 0; purpose == Purpose::input && i < dimensions.size(); ++i) {
    Dimension<Code>& dimension = warehouse.dimensions[i];
    make_ids_unique(dimension.table, dimension.id, dictionary,
                    numbered_rows(dimensions[i].place_of("table")));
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
