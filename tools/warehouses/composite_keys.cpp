#include "tools/warehouses/composite_keys.hpp"

#include <fmt/ranges.h>

#include "model/validity.hpp"
#include "tools/text/wording.hpp"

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
  const auto columns = project(table, parts);
  Column<Code> joined{joined_name(parts), std::vector<Code>(table.rows())};
  Dictionary::Scratch scratch{};
  std::string text;
  for (Row row = 0; row < table.rows(); ++row) {
    if (!is_full(columns, row)) continue;
    text.clear();
    for (const auto* cells : columns) {
      if (!text.empty()) text += '|';
      for (const char c : dictionary.spell((*cells)[row], scratch))
        (c == '|' || c == '\\' ? text += '\\' : text) += c;
    }
    joined.cells[row] = dictionary.intern(text);
  }
  if (!table.has(joined.name)) return table.columns.push_back(std::move(joined));
  if (table[joined.name] != joined.cells)
    throw Refusal(
        place,
        "the key's parts are joined as " + in_quotes(joined.name) + ", but a column has that name",
        "Rename that column");
}

}  // namespace starmerge
