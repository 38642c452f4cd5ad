#include "tools/decisions/disguises.hpp"

#include "tools/warehouses/column_values.hpp"

namespace starmerge {
namespace {

/// Calls `visit(cell, hidden_value)` for each hidden cell that the warehouse has.
template <class Visit>
void for_each_hidden(Warehouse<Code>& warehouse, const Disguises& disguises, Visit visit) {
  for (const auto& [id, column, by_member] : disguises.cells) {
    const auto dimension = std::ranges::find(warehouse.dimensions, id, &Dimension<Code>::id);
    if (dimension == warehouse.dimensions.end() || !dimension->table.has(column)) continue;
    ColumnCells& cells = dimension->table[column];
    for (Row row = 0; const Code member : dimension->table[id]) {
      if (const auto hidden = by_member.find(member); hidden != by_member.end())
        visit(cells[row], hidden->second);
      ++row;
    }
  }
}

}  // namespace

std::vector<Attribute> CarriedKey::columns() const {
  std::vector<Attribute> all = degenerate;
  for (const Link& link : links) all.push_back(link.column);
  return all;
}

bool CarriedKey::is_of(const Levels& names, std::size_t key_size) const {
  const auto has = [&](const Attribute& column) { return has_level(names, column); };
  return std::ranges::all_of(columns(), has) && std::ranges::all_of(kept, has) &&
         key_size == kept.size();
}

void carry(Fact<Code>& fact, const CarriedKey& key, Dictionary& dictionary) {
  for (const Attribute& column : key.columns()) {
    std::erase(fact.degenerate, column);
    std::erase_if(fact.links, [&](const Link& link) { return link.column == column; });
    if (!key.is_marked || !fact.table.has(column)) continue;
    respell_values(fact.table[column], dictionary,
                   [](const std::string& text, Row /*row*/) { return "#" + text; });
  }
}

Warehouse<Code> restore(Warehouse<Code> merged, const Disguises& disguises,
                        Dictionary& dictionary) {
  for_each_hidden(merged, disguises,
                  [](Code& cell, Code value) { cell = cell.empty() ? value : cell; });
  for (const CarriedKey& key : disguises.keys) {
    Fact<Code>& fact = *std::ranges::find_if(merged.facts, [&](const Fact<Code>& one) {
      return key.is_of(one.table.names(), one.links.size() + one.degenerate.size());
    });
    for (const auto& [column, id] : key.links)
      fact.links.push_back({column, find_by_id(merged, id)->name});
    fact.degenerate.insert(fact.degenerate.end(), key.degenerate.begin(), key.degenerate.end());
    for (const Attribute& column : key.columns()) {
      if (!key.is_marked) continue;
      respell_values(fact.table[column], dictionary,
                     [](const std::string& text, Row /*row*/) { return text.substr(1); });
    }
  }
  return restore(std::move(merged), disguises.names);
}

Warehouse<Code> disguise(Warehouse<Code> result, const Disguises& disguises,
                         Dictionary& dictionary) {
  result = disguise(std::move(result), disguises.names);
  for_each_hidden(result, disguises,
                  [](Code& cell, Code value) { cell = cell == value ? Code{} : cell; });
  for (const CarriedKey& key : disguises.keys) {
    const auto fact = std::ranges::find_if(result.facts, [&](const Fact<Code>& one) {
      return key.is_of(one.table.names(),
                       one.links.size() + one.degenerate.size() - key.columns().size());
    });
    if (fact != result.facts.end()) carry(*fact, key, dictionary);
  }
  return result;
}

}  // namespace starmerge
