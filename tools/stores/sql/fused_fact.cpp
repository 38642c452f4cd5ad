#include "tools/stores/sql/fused_fact.hpp"

#include <fmt/format.h>

#include "tools/stores/transfer/transfer.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// The fused cell, and what each side gave.
constexpr std::size_t stored_for_a_measure = 3;

void require_few_enough_digits(Engine& engine, const FusingSql& sql, const std::string& repeated,
                               const std::string& name) {
  if (!engine.sql.most_digits()) return;
  for (const FusedColumn& column : sql.columns) {
    if (!sql.is_summed_as_text(column) ||
        ask_counts(engine, sql.pairs(repeated),
                   {count_of_rows(sql.has_too_many_digits(column))})[0] == 0)
      continue;
    throw EngineLimit("fact " + in_quotes(name), sum_past_the_engine(column),
                      "Round the values, or merge in PostgreSQL or without --engine");
  }
}

}  // namespace

void require_few_enough_columns(const FusingSql& sql, const std::string& name,
                                std::size_t values_each, const char* verb) {
  // PostgreSQL takes 1,600 columns in the fused table, and 1,664 values in a query. Some are ours.
  const std::size_t most_values = values_each == stored_for_a_measure ? 1590 : 1655;
  if (sql.numbers.sql.kind != SqlDialect::postgresql) return;
  std::size_t values = 0;
  for (const FusedColumn& column : sql.columns)
    values += column.is_shared_measure() ? values_each : (values_each + 1) / 2;
  if (values <= most_values) return;
  throw EngineLimit("fact " + in_quotes(name),
                    fmt::format("it has {}, and the engine postgresql {} at most {} of their kind",
                                counted(sql.columns.size(), "column"), verb,
                                sql.columns.size() * most_values / values),
                    "Leave out those that the merge does not need, or use another engine");
}

FusedFact::FusedFact(Engine& runner, FusingSql fusing, const std::string& name)
    : engine(runner), sql(std::move(fusing)) {
  const bool sums_texts = std::ranges::any_of(
      sql.columns, [&](const FusedColumn& column) { return sql.is_summed_as_text(column); });
  require_few_enough_columns(sql, name, sums_texts ? 5 : stored_for_a_measure, "fuses");
  const std::string repeated = engine.keep(sql.repeated_keys());
  require_few_enough_digits(engine, sql, repeated, name);
  try {
    rows = engine.keep(sql.fused_rows(repeated));
  } catch (const RowTooWide&) {
    throw EngineLimit("fact " + in_quotes(name),
                      "a fused row needs more than the 8,160 bytes that PostgreSQL has for one",
                      "Leave out the columns that the merge does not need, or use another engine");
  }
}

std::array<TableTally, 3> FusedFact::tallies() const {
  const auto tally = [&](const std::string& from, bool FusedColumn::* is_there) {
    const auto is_counted = [&](const FusedColumn& column) {
      return !column.is_key && (is_there == nullptr || column.*is_there);
    };
    SqlTable table{&engine, from};
    for (const FusedColumn& column : sql.columns) {
      if (is_counted(column)) table.columns.push_back(column.cell());
    }
    const TableTally some = tally_of(table);
    TableTally all{some.rows};
    for (std::size_t next = 0; const FusedColumn& column : sql.columns)
      all.columns.push_back(is_counted(column) ? some.columns[next++] : ColumnTally{});
    return all;
  };
  return {tally(sql.left, &FusedColumn::in_left), tally(sql.right, &FusedColumn::in_right),
          tally(rows, nullptr)};
}

}  // namespace starmerge
