#include "tools/stores/transfer/result_types.hpp"

#include <deque>

#include <fmt/ranges.h>

#include "tools/stores/engines/numbers.hpp"
#include "tools/stores/transfer/transfer.hpp"

namespace starmerge {
namespace {

/// Of a measure whose numbers differ in their decimals.
constexpr unsigned spare_decimals = 18;

/// Columns that get one type, and the types that they may still have. Text is left when none is.
struct TypeChoice {
  std::deque<ResultType> candidates;
  bool is_settled = false;
};

struct ColumnToType {
  const ResultTable* table;
  std::size_t position;
  /// Its index among the choices.
  std::size_t choice;

  const Attribute& name() const { return table->columns[position]; }
  const SqlValue& cell() const { return table->rows.columns[position]; }
  bool is_measure() const { return has_level(table->measures, name()); }
  bool is_key() const {
    return is_id() || std::ranges::count(table->links, name(), &Link::column) > 0;
  }
  bool is_id() const { return table->id == name(); }
};

std::vector<ResultType> types_from_inputs(const SqlDialect& sql, const ColumnToType& column,
                                          const std::vector<ColumnTypeName>& of_inputs) {
  const bool is_date = std::ranges::any_of(of_inputs, [&](const ColumnTypeName& known) {
    return known.column == column.name() && known.type == "date";
  });
  std::vector<ResultType> types;
  // A column that a table has gained comes from another.
  for (const bool is_own : {true, false}) {
    for (const ColumnTypeName& known : of_inputs) {
      if (known.column != column.name() || (known.table == column.table->name) != is_own) continue;
      const std::string type = sql.own_type(known.type);
      // A key needs an order, which `json` lacks.
      if (type.empty() || (type == "json" && column.is_key())) continue;
      types.push_back({type});
      if (is_date && type.starts_with("timestamp")) types.push_back({type, true});
    }
  }
  return types;
}

std::vector<ResultType> types_from_cells(const SqlDialect& sql, const ColumnToType& column) {
  const SqlValue& cell = column.cell();
  if (cell.is_date) return {{"date"}};
  if (!cell.scale && !column.is_measure()) return {};
  std::vector<ResultType> types;
  if (cell.scale == 0) types = {{"integer"}, {"bigint"}};
  for (const unsigned digits : {9U, 18U}) {
    if (cell.scale > 0 && cell.scale < digits)
      types.push_back({fmt::format("decimal({},{})", digits, *cell.scale)});
  }
  types.push_back({sql.exact_type(cell.scale.value_or(spare_decimals))});
  return types;
}

/// Adds to `values` what an inner query must give, and returns the aggregate that counts the cells
/// which would not come back from the type.
std::string count_of_changes(const SqlDialect& sql, const ColumnToType& column,
                             const ResultType& type, std::vector<std::string>& values) {
  const auto named = [&](const SqlValue& value) {
    const std::string name = column_at(values.size(), 'v');
    values.push_back(value.sql + " AS " + name);
    return value.as(name);
  };
  const std::string typed = sql.typed(column.cell(), type.name, true);
  SqlValue own = column.cell();
  SqlValue back = sql.stored(typed, type.name);
  const bool may_gain_decimals = column.is_measure() && own.scale && back.scale >= own.scale;
  if (!may_gain_decimals) make_alike(sql, own, back);
  own = named(own);
  back = named(back);
  std::string differs = own.sql + " <> " + back.sql;
  if (type.is_read_as_date) {
    differs = fmt::format(
        "NOT {} OR {} <> rtrim(replace(replace({}, '+00', '') || ' ', ' 00:00:00 ', ''))",
        sql.matches(own.sql, "[0-9]{4}-[-0-9 :.]*"), own.sql, back.sql);
  } else if (column.is_measure() && own.is_text()) {
    differs = NumberSql{sql}.differ(own, back);
  } else if (own.scale) {
    // The cast alone tells, and Spark could round to compare two wide decimals.
    differs = "false";
  }
  std::string count =
      fmt::format("count(CASE WHEN {} IS NULL THEN NULL WHEN {} IS NULL THEN 1 WHEN {} THEN 1 END)",
                  own.sql, back.sql, differs);
  // `1.0` and `1.00` are two ids, but one number to a primary key.
  if (column.is_id() && sql.kind == SqlDialect::postgresql)
    count += fmt::format(" + count({0}) - count(DISTINCT {0})", named({typed}).sql);
  return count;
}

/// Those among some columns of one table that would not come back from their first candidates. It
/// takes one query, but PostgreSQL stops at the first value that does not fit, without saying
/// where.
std::vector<ColumnToType> those_that_change(const std::vector<ColumnToType>& columns,
                                            const std::vector<TypeChoice>& choices) {
  if (columns.empty()) return {};
  const SqlTable& rows = columns[0].table->rows;
  std::vector<std::string> values;
  std::vector<std::string> aggregates;
  aggregates.reserve(columns.size());
  for (const ColumnToType& column : columns) {
    aggregates.push_back(count_of_changes(rows.engine->sql, column,
                                          choices[column.choice].candidates.front(), values));
  }
  // The offset keeps PostgreSQL from working a value out again wherever it is named.
  const bool is_postgresql = rows.engine->sql.kind == SqlDialect::postgresql;
  const std::string from = fmt::format("(SELECT {} FROM {} t{})", fmt::join(values, ", "),
                                       rows.from, is_postgresql ? " OFFSET 0" : "");
  constexpr std::size_t most_values = 1600;
  std::vector<std::size_t> counts;
  std::vector<ColumnToType> changed;
  if (values.size() <= most_values &&
      rows.engine->attempt([&] { counts = ask_counts(*rows.engine, from, aggregates); })) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (counts[i] > 0) changed.push_back(columns[i]);
    }
    return changed;
  }
  if (columns.size() == 1) return columns;
  const auto middle = columns.begin() + std::ssize(columns) / 2;
  changed = those_that_change({columns.begin(), middle}, choices);
  std::ranges::copy(those_that_change({middle, columns.end()}, choices),
                    std::back_inserter(changed));
  return changed;
}

std::vector<ColumnToType> columns_with_their_choices(const std::vector<ResultTable>& tables) {
  std::vector<ColumnToType> columns;
  for (const ResultTable& table : tables) {
    for (std::size_t i = 0; i < table.columns.size(); ++i)
      columns.push_back({&table, i, columns.size()});
  }
  for (const ColumnToType& column : columns) {
    for (const Link& link : column.table->links) {
      if (link.column != column.name()) continue;
      const auto id = std::ranges::find_if(columns, [&](const ColumnToType& other) {
        return other.is_id() && other.table->name == link.dimension;
      });
      if (id == columns.end()) continue;
      for (const std::size_t joined = column.choice; ColumnToType & other : columns) {
        if (other.choice == joined) other.choice = id->choice;
      }
    }
  }
  return columns;
}

/// Tries the first candidate of each open choice. Says whether any is still open.
bool try_first_candidates(const std::vector<ColumnToType>& columns,
                          std::vector<TypeChoice>& choices) {
  std::map<const ResultTable*, std::vector<ColumnToType>> open;
  for (const ColumnToType& column : columns) {
    TypeChoice& choice = choices[column.choice];
    choice.is_settled |=
        choice.candidates.empty() ||
        choice.candidates.front().name == column.table->rows.engine->sql.text_type();
    if (!choice.is_settled) open[column.table].push_back(column);
  }
  std::set<std::size_t> failed;
  for (const auto& [table, some] : open) {
    for (const ColumnToType& column : those_that_change(some, choices))
      failed.insert(column.choice);
  }
  for (std::size_t i = 0; i < choices.size(); ++i) choices[i].is_settled = !failed.contains(i);
  for (const std::size_t i : failed) choices[i].candidates.pop_front();
  return !failed.empty();
}

}  // namespace

std::size_t ResultTable::position_of(const Attribute& column) const {
  return static_cast<std::size_t>(std::ranges::find(columns, column) - columns.begin());
}

void choose_types(std::vector<ResultTable>& tables, const std::vector<ColumnTypeName>& of_inputs) {
  if (tables.empty()) return;
  const SqlDialect& sql = tables[0].rows.engine->sql;
  const std::vector<ColumnToType> columns = columns_with_their_choices(tables);
  std::vector<TypeChoice> choices(columns.size());
  for (const bool is_from_inputs : {true, false}) {
    for (const ColumnToType& column : columns) {
      auto& candidates = choices[column.choice].candidates;
      for (const ResultType& type : is_from_inputs ? types_from_inputs(sql, column, of_inputs)
                                                   : types_from_cells(sql, column)) {
        if (std::ranges::count(candidates, type) == 0) candidates.push_back(type);
      }
    }
  }
  while (try_first_candidates(columns, choices)) {
  }
  auto column = columns.begin();
  for (ResultTable& table : tables) {
    while (table.types.size() < table.columns.size()) {
      const auto& candidates = choices[(column++)->choice].candidates;
      table.types.push_back(candidates.empty() ? ResultType{sql.text_type()} : candidates.front());
    }
  }
}

}  // namespace starmerge
