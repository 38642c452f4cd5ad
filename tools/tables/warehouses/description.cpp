#include "tools/tables/warehouses/description.hpp"

#include <fmt/format.h>

#include "tools/support/text/wording.hpp"
#include "tools/tables/limits.hpp"
#include "tools/tables/warehouses/composite_keys.hpp"

namespace starmerge {
namespace {

// An item of a list is known by its name if it has one, and else by its number.
std::string item_place(const std::string& place, const char* what, const Json& item,
                       std::size_t index) {
  const auto name = item.find("name");
  const bool is_named = name != item.end() && name->is_string();
  return fmt::format("{}, {} {}", place, what,
                     is_named ? in_quotes(as_text(*name, place)) : std::to_string(index + 1));
}

void require_format(const Json& json, const std::string& place) {
  as_object(json, place);
  const auto format = json.find("format");
  if (format == json.end())
    throw Refusal(place, "the key 'format' is missing", R"(Add "format": 1)");
  if (!format->is_number() || *format != 1) {
    throw Refusal(place, "the format " + in_quotes(format->dump()) + " is unknown",
                  R"(This version of starmerge reads "format": 1)");
  }
}

std::vector<Attribute> parts_in(const JsonObject& json, const char* key, Medium medium) {
  if (medium == Medium::file || !json.at(key).is_array()) return key_parts(json, key);
  throw Refusal(json.place_of(key), "it is a list, and a key is one column here",
                "Add a column that joins the parts, and name that");
}

Dimension<Code> parse_dimension(const JsonObject& json, Medium medium) {
  const std::vector<Attribute> parts = parts_in(json, "id", medium);
  Dimension<Code> dimension{json.text("name"), joined_name(parts)};
  for (const Json& item : json.list_or_none("hierarchies")) {
    const JsonObject hierarchy(
        item, item_place(json.place(), "hierarchy", item, dimension.hierarchies.size()),
        {"name", "levels"});
    Levels levels = hierarchy.texts("levels");
    if (parts.size() > 1 && (levels.empty() || levels[0] != dimension.id))
      levels.insert(levels.begin(), dimension.id);
    dimension.hierarchies.push_back({hierarchy.text_or("name", ""), std::move(levels)});
  }
  if (const Json* weak = json.find("weak")) {
    const std::string place = json.place_of("weak");
    for (const auto& [level, attributes] : as_object(*weak, place)) {
      for (const auto& name : as_texts(attributes, place)) dimension.weak.insert({level, name});
    }
  }
  return dimension;
}

Fact<Code> parse_fact(const JsonObject& json, Medium medium, std::vector<Levels>& link_parts,
                      std::vector<JsonObject>& links) {
  Fact<Code> fact{json.text("name")};
  for (const Json& item : json.list_or_none("links")) {
    const JsonObject link(item, item_place(json.place(), "link", item, fact.links.size()),
                          medium == Medium::file ? Levels{"column", "dimension", "as"}
                                                 : Levels{"column", "dimension"});
    links.push_back(link);
    fact.links.push_back({joined_name(link_parts.emplace_back(parts_in(link, "column", medium))),
                          link.text("dimension")});
  }
  fact.degenerate = json.texts_or_none("degenerate");
  fact.measures = json.texts_or_none("measures");
  // The parts of a link stay in the key, so that nothing adds them up.
  for (const Levels& parts : link_parts) {
    for (const Attribute& part : parts) {
      const bool is_key = has_level(fact.degenerate, part) ||
                          std::ranges::count(fact.links, part, &Link::column) > 0;
      if (!is_key) fact.degenerate.push_back(part);
    }
  }
  return fact;
}

/// The same cells give the same id, in any table and on any machine: it is their FNV-1a hash.
std::string made_up_id(const Table<Code>& table, Row row, const Dictionary& dictionary) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const auto& column : table.columns) {
    for (const char c : dictionary.text(column.cells[row]) + '\0')
      hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  }
  return fmt::format("new-{:016x}", hash);
}

}  // namespace

Json describe_dimension(const Dimension<Code>& dimension, Json table) {
  Json json{{"name", dimension.name},
            {"id", dimension.id},
            {"table", nullptr},
            {"hierarchies", Json::array()}};
  for (const auto& [name, levels] : dimension.hierarchies) {
    json["hierarchies"].push_back({{"name", name}, {"levels", levels}});
  }
  for (const auto& [level, attribute] : dimension.weak) json["weak"][level].push_back(attribute);
  // Last, because an object copies its members when it grows.
  json["table"] = std::move(table);
  return json;
}

Json describe_fact(const Fact<Code>& fact, Json table) {
  Json json{{"name", fact.name}, {"table", nullptr}, {"links", Json::array()}};
  for (const auto& [column, dimension] : fact.links) {
    json["links"].push_back({{"column", column}, {"dimension", dimension}});
  }
  if (!fact.degenerate.empty()) json["degenerate"] = fact.degenerate;
  json["measures"] = fact.measures;
  json["table"] = std::move(table);
  return json;
}

Description parse_description(const Json& json, const std::string& place, Medium medium) {
  require_format(json, place);
  std::vector<std::string> top_keys{"format", "name", "dimensions", "facts", "cells", "written_by"};
  std::vector<std::string> dimension_keys{"name", "id", "table", "hierarchies", "weak"};
  std::vector<std::string> fact_keys{"name", "table", "links", "degenerate", "measures"};
  if (medium == Medium::file) {
    fact_keys.emplace_back("aggregations");
    dimension_keys.insert(dimension_keys.end(),
                          {"business_key", "snowflake", "references", "within", "faulty_ids"});
    top_keys.insert(top_keys.end(), {"left_out", "other_tables", "other_encoding", "no_data",
                                     "unclear_comma", "unclear_point"});
  }
  const JsonObject top(json, place, top_keys);
  if (top.list("dimensions").size() + top.list_or_none("facts").size() > max_tables) {
    throw too_many_tables(place);
  }
  Description result{{top.text_or("name", "")}, top, {}, {}};
  for (const Json& item : top.list("dimensions")) {
    result.dimensions.emplace_back(
        item, item_place(place, "dimension", item, result.dimensions.size()), dimension_keys);
    result.warehouse.dimensions.push_back(parse_dimension(result.dimensions.back(), medium));
  }
  for (const Json& item : top.list_or_none("facts")) {
    result.facts.push_back({item, item_place(place, "fact", item, result.facts.size()), fact_keys});
    result.warehouse.facts.push_back(parse_fact(result.facts.back(), medium,
                                                result.link_parts.emplace_back(),
                                                result.links.emplace_back()));
  }
  return result;
}

Json describe(const Warehouse<Code>& warehouse,
              const std::function<Json(TableKind, std::size_t)>& table_of) {
  Json json{{"format", 1},
            {"name", warehouse.name},
            {"dimensions", Json::array()},
            {"facts", Json::array()}};
  for (std::size_t i = 0; i < warehouse.dimensions.size(); ++i) {
    json["dimensions"].push_back(
        describe_dimension(warehouse.dimensions[i], table_of(TableKind::dimension, i)));
  }
  for (std::size_t i = 0; i < warehouse.facts.size(); ++i) {
    json["facts"].push_back(describe_fact(warehouse.facts[i], table_of(TableKind::fact, i)));
  }
  return json;
}

void require_valid_at(const std::string& place, const Warehouse<Code>& warehouse, Purpose purpose) {
  try {
    require_valid_schema(warehouse, purpose);
  } catch (const Refusal& refusal) {
    throw Refusal(place + ", " + refusal.place, refusal.problem, refusal.remedy);
  }
}

FaultyIds parse_faulty_ids(const JsonObject& dimension) {
  const std::string choice = dimension.text_or("faulty_ids", "refuse");
  validity::require_among(dimension.place_of("faulty_ids"), "choice", choice,
                          {"refuse", "renumber"});
  return choice == "renumber" ? FaultyIds::renumber : FaultyIds::refuse;
}

Findings make_ids_unique(Table<Code>& table, const Attribute& id, Dictionary& dictionary,
                         const RowPlace& place_of, FaultyIds faulty, const std::string& owner) {
  std::vector<Code>& ids = table[id];
  CellMap<Code, Row> firsts;
  firsts.reserve(ids.size());
  std::vector<bool> is_repeat(ids.size());
  Findings findings;
  for (Row row = 0; row < ids.size(); ++row) {
    if (ids[row].empty() && faulty == FaultyIds::refuse) {
      throw Refusal(place_of(row), "the id " + in_quotes(id) + " is empty",
                    R"(Give the row an id, remove it, or set "faulty_ids": "renumber")");
    }
    if (!ids[row].empty()) {
      const Row first = firsts.try_emplace(ids[row], row).first->second;
      if (first == row) continue;
      const auto other = std::ranges::find_if(table.columns, [&](const auto& column) {
        return column.cells[row] != column.cells[first];
      });
      is_repeat[row] = other == table.columns.end();
      if (is_repeat[row]) continue;
      if (faulty == FaultyIds::refuse) {
        throw Refusal(
            place_of(row),
            fmt::format("the id {} in {} is repeated: its {} is {} here, but {} at {}",
                        in_quotes(dictionary.text(ids[row])), in_quotes(id), in_quotes(other->name),
                        in_quotes(dictionary.text(other->cells[row])),
                        in_quotes(dictionary.text(other->cells[first])), place_of(first)),
            R"(Remove one of the rows, give each an id of its own, or set "faulty_ids": "renumber")");
      }
    }
    if (findings.empty())
      findings.push_back(
          {{place_of(row)}, found::MadeUpIds{owner, {}, id, dictionary.text(ids[row])}});
    const std::string made_up = made_up_id(table, row, dictionary);
    ids[row] = dictionary.intern(made_up);
    is_repeat[row] = !firsts.try_emplace(ids[row], row).second;
    if (!is_repeat[row]) std::get<found::MadeUpIds>(findings[0].evidence).ids.push_back(made_up);
  }
  if (firsts.size() == ids.size()) return findings;
  for (auto& [name, cells] : table.columns) {
    std::size_t kept = 0;
    for (std::size_t row = 0; row < cells.size(); ++row) {
      if (!is_repeat[row]) cells[kept++] = cells[row];
    }
    cells.resize(kept);
  }
  return findings;
}

}  // namespace starmerge
