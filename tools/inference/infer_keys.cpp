#include "model/cell_map.hpp"
#include "tools/inference/inference.hpp"
#include "tools/text/encoding.hpp"
#include "tools/text/names.hpp"

namespace starmerge {
namespace {

bool identifies_rows(const std::vector<Code>& cells) {
  CellSet<Code> seen;
  return std::ranges::all_of(cells,
                             [&](Code cell) { return !cell.empty() && seen.insert(cell).second; });
}

/// Whether the column is called after the table, as `customer`, `customer_id` or `CustomerKey` are.
bool is_named_after(const Attribute& column, const std::string& table) {
  auto words = words_of(column);
  if (words.size() > 1 && sounds_like_key(column)) words.pop_back();
  std::string rest;
  for (const auto& word : words) rest += word;
  return table_stem(rest) == table_stem(table);
}

Attribute infer_id(const std::vector<BareTable>& tables, const BareTable& own) {
  if (own.primary_key.size() == 1) return own.primary_key.front();
  const auto rank = [&](const Attribute& name) {
    const auto is_its_namesake = [&](const BareTable& one) {
      return is_named_after(name, one.name);
    };
    if (is_its_namesake(own)) return sounds_like_key(name) ? 5 : 3;
    if (std::ranges::any_of(tables, is_its_namesake)) return 0;
    if (sounds_like_key(name)) return is_generic(name) ? 4 : 2;
    return name == own.table.columns.front().name ? 1 : 0;
  };
  Attribute id;
  int best = 0;
  for (const auto& [name, cells] : own.table.columns) {
    if (rank(name) <= best || !identifies_rows(cells)) continue;
    best = rank(name);
    id = name;
  }
  return id;
}

/// How well the column's name points to the table: 2 plainly, 1 with a role before it, as in
/// `ship_date_id`, and 0 not at all.
int points_to(const Attribute& column, const std::string& table, const Attribute& id) {
  const std::string name = plain_name(column);
  const std::string key = is_generic(id) ? table_stem(table) + plain_name(id) : plain_name(id);
  if (name == key || is_named_after(column, table)) return 2;
  return name.ends_with(key) ? 1 : 0;
}

bool is_mostly_among(const std::vector<Code>& cells, const std::vector<Code>& ids) {
  const auto values = values_in(cells);
  const auto known = std::ranges::count_if(ids, [&](Code id) { return values.contains(id); });
  return 2 * static_cast<std::size_t>(known) >= values.size();
}

std::optional<std::size_t> declared_target(const std::vector<BareTable>& tables,
                                           const std::vector<TableKeys>& keys, const BareTable& own,
                                           const Attribute& column) {
  for (const ForeignKey& key : own.foreign_keys) {
    if (key.columns != std::vector{column}) continue;
    for (std::size_t t = 0; t < tables.size(); ++t) {
      const bool leads_to_id =
          key.target_columns.empty() || folded(key.target_columns[0]) == folded(keys[t].id);
      if (folded(tables[t].name) == folded(key.target) && !keys[t].id.empty() && leads_to_id)
        return t;
    }
  }
  return std::nullopt;
}

std::optional<std::size_t> likely_target(const std::vector<BareTable>& tables,
                                         const std::vector<TableKeys>& keys, std::size_t own,
                                         const Column<Code>& column) {
  std::optional<std::size_t> target;
  std::pair<int, Row> best{0, no_row};
  for (std::size_t t = 0; t < tables.size(); ++t) {
    if (t == own || keys[t].id.empty()) continue;
    const std::pair score{points_to(column.name, tables[t].name, keys[t].id),
                          tables[t].table.rows()};
    // Of two tables that are both identified by one column, the larger owns it.
    const bool owns_it = column.name == keys[own].id && score.second <= tables[own].table.rows();
    if (score <= best || owns_it || !is_mostly_among(column.cells, tables[t].table[keys[t].id]))
      continue;
    best = score;
    target = t;
  }
  return target;
}

}  // namespace

std::vector<TableKeys> infer_keys(const std::vector<BareTable>& tables) {
  std::vector<TableKeys> keys;
  keys.reserve(tables.size());
  for (const BareTable& table : tables) keys.push_back({infer_id(tables, table), {}});
  for (std::size_t t = 0; t < tables.size(); ++t) {
    for (const auto& column : tables[t].table.columns) {
      auto target = declared_target(tables, keys, tables[t], column.name);
      if (!target) target = likely_target(tables, keys, t, column);
      if (target && *target != t) keys[t].references.push_back({column.name, *target});
    }
  }
  return keys;
}

}  // namespace starmerge
