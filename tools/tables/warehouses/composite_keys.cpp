#include "tools/tables/warehouses/composite_keys.hpp"

#include <fmt/ranges.h>

#include "model/validity.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {

std::vector<Attribute> key_parts(const JsonObject& owner, std::string_view key) {
  auto parts = owner.at(key).is_array() ? owner.texts(key) : std::vector{owner.text(key)};
  if (parts.empty()) throw Refusal(owner.place_of(key), "the list is empty", "Name a column");
  if (parts.size() > 1) validity::require_distinct(owner.place_of(key), "column", parts);
  return parts;
}

Attribute joined_name(const std::vector<Attribute>& parts) {
  return fmt::to_string(fmt::join(parts, "+"));
}

void add_joined_column(Table<Code>& table, const std::vector<Attribute>& parts,
                       Dictionary& dictionary, const std::string& place) {
  if (parts.size() == 1) return;
  SharedRows rows = rows_in_memory(table, dictionary);
  add_joined_column(table, rows, parts, place);
  move_cells(std::move(rows), table);
}

void add_joined_column(Table<Code>& table, SharedRows& rows, const std::vector<Attribute>& parts,
                       const std::string& place) {
  if (parts.size() == 1) return;
  const Attribute name = joined_name(parts);
  const SharedRows joined = rows->edited(edit::Join{positions_of(table, parts)});
  if (!table.has(name)) {
    table.add(name);
    rows = joined;
    return;
  }
  const std::size_t own = position_of(table, name);
  if (joined->count_common({own, rows->width()}, *rows, {own, own}) == rows->count()) return;
  throw Refusal(place,
                "the key's parts are joined as " + in_quotes(name) + ", but a column has that name",
                "Rename that column");
}

}  // namespace starmerge
