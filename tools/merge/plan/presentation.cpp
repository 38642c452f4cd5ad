#include "tools/merge/plan/presentation.hpp"

#include "tools/stores/table_rows.hpp"

namespace starmerge {
namespace {

/// Calls `visit(cell, hidden_value)` for each hidden cell that the warehouse has.
template <class Visit>
void for_each_hidden(Warehouse<Code>& warehouse, const Presentation& presentation,
                     Dictionary& dictionary, Visit visit) {
  for (const HiddenValue& hidden : presentation.values) {
    const Code value = dictionary.intern(hidden.value);
    for (Fact<Code>& fact : warehouse.facts) {
      if (!hidden.is_in(fact.table.names())) continue;
      for (Code& cell : fact.table[hidden.column]) visit(cell, value);
    }
  }
  for (const auto& [id, column, by_member] : presentation.cells) {
    const auto dimension = std::ranges::find(warehouse.dimensions, id, &Dimension<Code>::id);
    if (dimension == warehouse.dimensions.end() || !dimension->table.has(column)) continue;
    std::vector<Code>& cells = dimension->table[column];
    for (Row row = 0; const Code member : dimension->table[id]) {
      if (const auto hidden = by_member.find(member); hidden != by_member.end())
        visit(cells[row], hidden->second);
      ++row;
    }
  }
}

void give_internal_names(Warehouse<Code>& result, const std::vector<ShownNames>& names) {
  std::vector<ShownNames> open = names;
  std::set<const Dimension<Code>*> done;
  // Several dimensions may show one id. Their names tell them apart, or else their order.
  for (const bool by_name : {true, false}) {
    for (auto& dimension : result.dimensions) {
      const auto found = std::ranges::find_if(open, [&](const ShownNames& one) {
        return renamed(one.shown, one.id) == dimension.id &&
               (!by_name || one.dimension == dimension.name);
      });
      if (found == open.end() || !done.insert(&dimension).second) continue;
      Renaming inverse;
      for (const auto& [internal, shown] : found->shown) inverse[shown] = internal;
      // A column that the result should not have must not take the place of one that it should.
      for (const auto& [internal, shown] : found->shown)
        inverse.try_emplace(internal, internal + "'");
      rename(dimension, inverse);
      open.erase(found);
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

void CarriedKey::leave_key_of(Fact<Code>& fact) const {
  for (const Attribute& column : columns()) {
    std::erase(fact.degenerate, column);
    std::erase_if(fact.links, [&](const Link& link) { return link.column == column; });
  }
}

Warehouse<Code> as_shown(Warehouse<Code> merged, const Presentation& presentation,
                         Dictionary& dictionary) {
  for_each_hidden(merged, presentation, dictionary,
                  [](Code& cell, Code value) { cell = cell.empty() ? value : cell; });
  for (const CarriedKey& key : presentation.keys) {
    Fact<Code>& fact = *std::ranges::find_if(merged.facts, [&](const Fact<Code>& one) {
      return key.is_of(one.table.names(), one.links.size() + one.degenerate.size());
    });
    for (const auto& [column, id] : key.links)
      fact.links.push_back({column, find_by_id(merged, id)->name});
    fact.degenerate.insert(fact.degenerate.end(), key.degenerate.begin(), key.degenerate.end());
    for (const Attribute& column : key.is_marked ? key.columns() : Levels{})
      respell_cells(fact.table[column], dictionary,
                    [](const auto& text) { return text.substr(1); });
  }
  for (auto& dimension : merged.dimensions) {
    const auto found = std::ranges::find(presentation.names, dimension.id, &ShownNames::id);
    if (found != presentation.names.end()) rename(dimension, found->shown);
  }
  return merged;
}

Warehouse<Code> as_merged(Warehouse<Code> result, const Presentation& presentation,
                          Dictionary& dictionary) {
  give_internal_names(result, presentation.names);
  for_each_hidden(result, presentation, dictionary,
                  [](Code& cell, Code value) { cell = cell == value ? Code{} : cell; });
  for (const CarriedKey& key : presentation.keys) {
    const auto fact = std::ranges::find_if(result.facts, [&](const Fact<Code>& one) {
      return key.is_of(one.table.names(),
                       one.links.size() + one.degenerate.size() - key.columns().size());
    });
    if (fact == result.facts.end()) continue;
    key.leave_key_of(*fact);
    for (const Attribute& column : key.is_marked ? key.columns() : Levels{})
      respell_cells(fact->table[column], dictionary, [](const auto& text) { return "#" + text; });
  }
  return result;
}

}  // namespace starmerge
