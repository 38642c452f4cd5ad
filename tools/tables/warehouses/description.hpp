#pragma once

#include <functional>
#include <string>
#include <vector>

#include "model/dictionary.hpp"
#include "model/validity.hpp"
#include "tools/support/json/json.hpp"
#include "tools/tables/format.hpp"

namespace starmerge {

/// The JSON of a warehouse, read as far as that needs no table. The JSON must outlive it.
struct Description {
  /// Its tables have no columns yet.
  Warehouse<Code> warehouse;
  JsonObject top;
  /// In the order of the warehouse's.
  std::vector<JsonObject> dimensions;
  std::vector<JsonObject> facts;
  /// For each fact and each of its links: the one column, or the several that it joins.
  std::vector<std::vector<Levels>> link_parts{};
  /// For each fact: its links.
  std::vector<std::vector<JsonObject>> links{};
};

/// A file may have more keys than a message: those that say how to read its tables.
enum class Medium { message, file };

Description parse_description(const Json& json, const std::string& place, Medium medium);

/// The inverse. `table_of(kind, index)` gives the value of each `table` key.
Json describe(const Warehouse<Code>& warehouse,
              const std::function<Json(TableKind, std::size_t)>& table_of);

Json describe_dimension(const Dimension<Code>& dimension, Json table);
Json describe_fact(const Fact<Code>& fact, Json table);

/// Reads the `columns` and `rows` of an inline table, exactly as given.
Table<Code> parse_inline_table(const JsonObject& json, Dictionary& dictionary);

/// `require_valid_schema`, with `place` before the place of its refusal.
void require_valid_at(const std::string& place, const Warehouse<Code>& warehouse, Purpose purpose);

enum class FaultyIds { refuse, renumber };

/// The dimension's `faulty_ids` key.
FaultyIds parse_faulty_ids(const JsonObject& dimension);

/// Keeps one of each set of rows that are equal in full. Another row whose `id` is empty, or that
/// of an earlier row, is refused or gets an id that is made from its cells. That gives one finding,
/// about the dimension `owner`.
Findings make_ids_unique(Table<Code>& table, const Attribute& id, Dictionary& dictionary,
                         const RowPlace& place_of, FaultyIds faulty = FaultyIds::refuse,
                         const std::string& owner = "");

}  // namespace starmerge
