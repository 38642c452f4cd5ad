#include "tools/inference/inference.hpp"
#include "tools/text/encoding.hpp"
#include "tools/text/names.hpp"

namespace starmerge {
namespace {

/// Whether each row has a value, and only rows that are the same in full have the same one.
bool identifies_rows(const ColumnCells& cells, const Table<Code>& table) {
  CellMap<Code, Row> firsts;
  for (Row row = 0; row < cells.size(); ++row) {
    const Row first = firsts.try_emplace(cells[row], row).first->second;
    const auto differs = [&](const Column<Code>& column) {
      return column.cells[row] != column.cells[first];
    };
    if (cells[row].empty() || (first != row && std::ranges::any_of(table.columns, differs)))
      return false;
  }
  return true;
}

/// Whether the column is called after the table, as `customer`, `customer_id` or `CustomerKey` are.
bool is_named_after(const Attribute& column, const std::string& table) {
  const std::string stem = table_stem(table);
  const std::string name = plain_name(column);
  return table_stem(column) == stem ||
         (sounds_like_key(column) && std::ranges::any_of(key_endings, [&](std::string_view ending) {
            return name.ends_with(ending) &&
                   table_stem(name.substr(0, name.size() - ending.size())) == stem;
          }));
}

/// How well the column's name points to that column of that table: 2 plainly, 1 with a role before
/// it, as in `ship_date_id`, and 0 not at all.
int points_to(const Attribute& column, const std::string& table, const Attribute& id) {
  const std::string name = plain_name(column);
  const std::string key = is_generic(id) ? table_stem(table) + plain_name(id) : plain_name(id);
  if (name == key || is_named_after(column, table)) return 2;
  if (name.ends_with(key)) return 1;
  // Some schemas start each column with a mark of its table, as in `o_custkey` and `c_custkey`.
  const Levels own = words_of(column);
  const Levels other = words_of(id);
  const bool are_marked =
      own.size() > 1 && other.size() > 1 && own[0].size() <= 2 && other[0].size() <= 2;
  const std::string rest = are_marked ? key.substr(other[0].size()) : "";
  return are_marked && !is_generic(rest) && name.ends_with(rest) ? 1 : 0;
}

class KeyFinder {
 public:
  KeyFinder(const std::vector<BareTable>& tables, ValueEvidence& values)
      : tables_(tables), values_(values), keys_(tables.size()), is_id_used_(tables.size()) {
    for (std::size_t t = 0; t < tables.size(); ++t) {
      auto& unique = unique_.emplace_back();
      for (const auto& column : tables[t].table.columns) {
        if (identifies_rows(column.cells, tables[t].table) &&
            (!is_row_number(column) || has_level(tables[t].primary_key, column.name)))
          unique.push_back(column.name);
      }
      std::ranges::stable_sort(unique, std::greater{},
                               [&](const Attribute& name) { return rank_as_id(t, name); });
      if (!unique.empty() && rank_as_id(t, unique[0]) > 0) keys_[t].id = {unique[0]};
    }
  }

  std::vector<TableKeys> find(const std::vector<std::string>& facts) && {
    for (std::size_t t = 0; t < tables_.size(); ++t) follow_declared_keys(t);
    // The largest tables are the facts, so their use of a column counts first.
    std::vector<std::size_t> order(tables_.size());
    for (std::size_t t = 0; t < order.size(); ++t) order[t] = t;
    std::ranges::stable_sort(order, std::greater{},
                             [&](std::size_t t) { return tables_[t].table.rows(); });
    for (const std::size_t t : order) follow_names(t);
    for (const std::size_t t : order) {
      if (!has_level(facts, tables_[t].name) && !may_be_fact(t)) continue;
      follow_values(t);
      keys_[t].is_fact =
          !keys_[t].references.empty() || (table_role(tables_[t].name) == TableRole::fact);
    }
    for (std::size_t t = 0; t < tables_.size(); ++t) {
      keys_[t].is_fact &= has_level(facts, tables_[t].name) || !is_id_used_[t];
      std::ranges::stable_sort(keys_[t].references, {}, [&](const KeyReference& one) {
        return tables_[t].table.find(one.columns[0]);
      });
    }
    return std::move(keys_);
  }

 private:
  int rank_as_id(std::size_t t, const Attribute& name) const {
    const BareTable& own = tables_[t];
    if (own.primary_key == std::vector{name}) return 6;
    const auto is_its_namesake = [&](const BareTable& one) {
      return is_named_after(name, one.name);
    };
    if (is_its_namesake(own)) return sounds_like_key(name) ? 5 : 3;
    if (std::ranges::any_of(tables_, is_its_namesake)) return 0;
    if (sounds_like_key(name)) return is_generic(name) ? 4 : 2;
    return name == own.table.columns.front().name ? 1 : 0;
  }

  bool is_linked(std::size_t t, const Attribute& column) const {
    return std::ranges::any_of(
               keys_[t].references,
               [&](const KeyReference& one) { return has_level(one.columns, column); }) ||
           has_level(keys_[t].parents, column);
  }

  bool is_linked_elsewhere(const Attribute& column, std::size_t target) const {
    return std::ranges::any_of(keys_, [&](const TableKeys& keys) {
      return std::ranges::any_of(keys.references, [&](const KeyReference& one) {
        return one.target == target && one.columns == Levels{column};
      });
    });
  }

  /// The first use of a table's column decides its id.
  void link(std::size_t t, const Levels& columns, std::size_t target, const Levels& id) {
    if (is_id_used_[target] && keys_[target].id != id) return;
    if (target == t) {
      if (columns.size() == 1 && keys_[t].id == id) keys_[t].parents.push_back(columns[0]);
      return;
    }
    keys_[target].id = id;
    is_id_used_[target] = true;
    keys_[t].references.push_back({columns, target});
  }

  void follow_declared_keys(std::size_t t) {
    if (keys_[t].id.empty() && tables_[t].foreign_keys.empty())
      keys_[t].id = tables_[t].primary_key;
    for (const ForeignKey& key : tables_[t].foreign_keys) {
      const auto target = std::ranges::find(tables_, folded(key.target), [](const BareTable& one) {
        return folded(one.name_in_file.empty() ? one.name : one.name_in_file);
      });
      if (target == tables_.end()) continue;
      const auto number = static_cast<std::size_t>(target - tables_.begin());
      const Levels id = key.target_columns.empty() ? keys_[number].id : key.target_columns;
      const bool exists =
          std::ranges::all_of(id, [&](const Attribute& name) { return target->table.has(name); });
      if (id.size() != key.columns.size() || !exists ||
          (id.size() == 1 && !has_level(unique_[number], id[0])))
        continue;
      // The parts in the order of the primary key, however this reference lists them.
      const bool is_primary = std::ranges::is_permutation(id, target->primary_key);
      Levels columns;
      for (const Attribute& part : is_primary ? target->primary_key : id)
        columns.push_back(
            key.columns[static_cast<std::size_t>(std::ranges::find(id, part) - id.begin())]);
      link(t, columns, number, is_primary ? target->primary_key : id);
    }
  }

  /// The columns of a table that a link may still lead to.
  Levels targets_in(std::size_t t) const {
    if (table_role(tables_[t].name) == TableRole::fact) return {};
    if (is_id_used_[t]) return keys_[t].id.size() == 1 ? keys_[t].id : Levels{};
    return unique_[t];
  }

  /// Of two tables that one column identifies, the one that it is named after owns it, or the
  /// larger.
  bool is_own_id(std::size_t t, const Attribute& column, std::size_t other) const {
    if (keys_[t].id != std::vector{column}) return false;
    return is_id_used_[t] || is_named_after(column, tables_[t].name) ||
           (!is_named_after(column, tables_[other].name) &&
            tables_[other].table.rows() <= tables_[t].table.rows());
  }

  /// As `points_to`, and 3 for a parent in the same table.
  int clue_in_name(std::size_t t, const Attribute& name, std::size_t other,
                   const Attribute& id) const {
    // A column that is unique by accident, such as a city, is no id for its name alone.
    if ((rank_as_id(other, id) == 0 || is_generic(name)) &&
        !is_named_after(name, tables_[other].name))
      return 0;
    if (other != t) return points_to(name, tables_[other].name, id);
    return name != id && is_named_as_parent(name) ? 3 : 0;
  }

  void follow_names(std::size_t t) {
    for (const auto& [name, cells] : tables_[t].table.columns) {
      if (is_linked(t, name)) continue;
      std::tuple<int, std::size_t, int, Row> best{};
      std::pair<std::size_t, Attribute> target;
      for (std::size_t other = 0; other < tables_.size(); ++other) {
        if (other != t && is_own_id(t, name, other)) continue;
        for (const Attribute& id : other == t ? keys_[t].id : targets_in(other)) {
          const int clue = clue_in_name(t, name, other, id);
          if (clue == 0) continue;
          const Containment found = containment_of(cells, tables_[other].table[id], values_);
          const std::tuple score{clue, found.as_typed, rank_as_id(other, id),
                                 tables_[other].table.rows()};
          if (2 * found.as_typed < found.tested || (found.tested == 0 && !cells.empty()) ||
              score <= best)
            continue;
          best = score;
          target = {other, id};
        }
      }
      if (std::get<0>(best) > 0) link(t, {name}, target.first, {target.second});
    }
  }

  /// How surely the values alone show a link; 0 for not at all.
  double surprise_of_link(const Column<Code>& column, std::size_t other, const Attribute& id) {
    const ColumnCells& ids = tables_[other].table[id];
    const bool is_key = sounds_like_key(column.name);
    const Content content = content_of(column, values_);
    if (content == Content::amount || content == Content::bookkeeping) return 0;
    const Containment found = containment_of(column.cells, ids, values_);
    if (found.as_typed == 0 || 10 * found.as_typed < (found.are_dates ? 5 : 9) * found.tested)
      return 0;
    // Any list of dates holds some by accident, but a calendar is there for it.
    constexpr double sure = 100;
    if (found.are_dates)
      return rank_as_id(other, id) > 0 || is_called_a_calendar(tables_[other].name) ? sure : 0;
    if (is_linked_elsewhere(column.name, other)) return sure;
    if (rank_as_id(other, id) == 0 && is_id_used_[other]) return 0;
    if (values_.is_text(ids))
      return is_key || rank_as_id(other, id) > 0 ? surprise_of(found.as_typed, found.tested, 0.1)
                                                 : 0;
    // Counters hold any small numbers, so only a table that nothing else links and that they fill.
    const double filled =
        static_cast<double>(values_.values(column.cells).size()) / static_cast<double>(ids.size());
    if (!is_key || rank_as_id(other, id) == 0 || found.as_typed < found.tested) return 0;
    const double scattered = surprise_of(found.as_typed, found.tested, 2 * values_.density(ids));
    return !is_id_used_[other] && filled > 0.25 && found.tested > 2 ? scattered + 4 + filled
                                                                    : scattered;
  }

  void follow_values(std::size_t t) {
    for (const auto& column : tables_[t].table.columns) {
      if (is_linked(t, column.name) ||
          (keys_[t].id == std::vector{column.name} && rank_as_id(t, column.name) > 3))
        continue;
      double best = 0;
      std::pair<std::size_t, Attribute> target;
      for (std::size_t other = 0; other < tables_.size(); ++other) {
        for (const Attribute& id :
             other == t || keys_[other].is_fact ? Levels{} : targets_in(other)) {
          const double surprise = surprise_of_link(column, other, id);
          if (surprise <= best) continue;
          best = surprise;
          target = {other, id};
        }
      }
      if (is_beyond_chance(best)) link(t, {column.name}, target.first, {target.second});
    }
  }

  /// A dimension has an id, and names its members or has nothing to measure.
  bool may_be_fact(std::size_t t) {
    const TableRole role = table_role(tables_[t].name);
    if (role != TableRole::unknown || is_id_used_[t]) return role == TableRole::fact;
    if (keys_[t].id.size() != 1 || is_linked(t, keys_[t].id[0])) return true;
    std::map<Content, int> counts;
    bool has_names = false;
    for (const auto& column : tables_[t].table.columns) {
      if (is_linked(t, column.name) || keys_[t].id[0] == column.name) continue;
      const Content content = content_of(column, values_);
      ++counts[content];
      has_names |=
          content == Content::text &&
          (is_personal_name(column.name) || ((has_word(column.name, {"email", "name", "title"}) ||
                                              is_named_after(column.name, tables_[t].name)) &&
                                             values_.is_unique(column.cells, 20)));
    }
    return !has_names && (counts[Content::amount] > 0 ||
                          (counts[Content::text] == 0 && !keys_[t].references.empty()));
  }

  const std::vector<BareTable>& tables_;
  ValueEvidence& values_;
  std::vector<TableKeys> keys_;
  /// For each table: the columns that identify its rows, the likeliest id first.
  std::vector<Levels> unique_;
  std::vector<bool> is_id_used_;
};

}  // namespace

std::vector<TableKeys> infer_keys(const std::vector<BareTable>& tables,
                                  const std::vector<std::string>& facts, ValueEvidence& values) {
  return KeyFinder(tables, values).find(facts);
}

}  // namespace starmerge
