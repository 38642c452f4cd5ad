#include "tools/stores/sql/sql_store.hpp"

#include <fmt/format.h>

#include "algorithms/merge_star.hpp"
#include "tools/merge/plan/plan.hpp"
#include "tools/stores/sql/fused_fact.hpp"
#include "tools/stores/sql/sql_edits.hpp"
#include "tools/stores/sql/sql_rows.hpp"
#include "tools/stores/transfer/transfer.hpp"
#include "tools/support/system/terminal.hpp"

namespace starmerge {
namespace {

TableTally tally_of_measures(const SqlFact& fact) {
  SqlTable measures = fact.rows;
  for (std::size_t i = 0; i < fact.names.size(); ++i) {
    if (has_level(fact.key, fact.names[i])) measures.columns[i] = {"0", 0};
  }
  return tally_of(measures);
}

std::string is_text_in_sum(const FusingSql& sql, const FusedColumn& column) {
  if (sql.policy != OnConflict::sum) return "false";
  return fmt::format("{} IS NOT NULL AND {} IS NOT NULL AND NOT {}", column.cell("l").sql,
                     column.cell("r").sql,
                     sql.numbers.are_numbers(column.cell("l"), column.cell("r")));
}

/// Column by column, and then in the order of the left rows.
ExportedRows exported_conflicts(const FusedFact& fact) {
  SqlTable conflicts{&fact.engine,
                     "(" + fact.sql.conflicts(fact.rows) + ")",
                     {{"place"}, {"l"}, {"r"}, {"lsources"}, {"rsources"}},
                     "CAST(place AS BIGINT) * 10000000000 + ln"};
  for (const FusedColumn& column : fact.sql.columns) {
    if (column.is_key) conflicts.columns.push_back(column.cell());
  }
  return ExportedRows(conflicts);
}

/// Adds what only fused rows can show. Says whether there is a conflict.
bool count_fused(const FusedFact& fact, FactStatistics& all) {
  const FusingSql& sql = fact.sql;
  std::vector<std::string> aggregates{
      count_of_rows("repeats AND ln IS NOT NULL") + " + " +
          count_of_rows("repeats AND rn IS NOT NULL"),
      count_of_rows("ln IS NOT NULL AND rn IS NOT NULL AND NOT " + sql.is_key_full())};
  std::vector<FusedColumn> shared = sql.columns;
  std::erase_if(shared, std::not_fn(&FusedColumn::is_shared_measure));
  for (const FusedColumn& column : shared) {
    aggregates.push_back(count_of_rows(sql.is_conflict(column)));
    aggregates.push_back(count_of_rows(is_text_in_sum(sql, column)));
  }
  const std::vector<std::size_t> counts = ask_counts(fact.engine, fact.rows, aggregates);
  all.repeated_rows = counts[0];
  all.fused_without_full_key = counts[1];
  for (std::size_t next = 2; const FusedColumn& fused : shared) {
    ColumnStatistics& column = *std::ranges::find(all.columns, fused.name, &ColumnStatistics::name);
    column.conflicts = counts[next++];
    column.texts_in_sums = counts[next++];
    if (column.texts_in_sums == 0) continue;
    const std::string first = fmt::format("(SELECT * FROM {} t WHERE {} ORDER BY ln LIMIT 1)",
                                          fact.rows, is_text_in_sum(sql, fused));
    column.first_texts =
        ask_rows(fact.engine, first, {fused.cell("l").sql, fused.cell("r").sql}).at(0);
  }
  return all.conflicts() > 0;
}

class SqlMerge : public MergeRun {
 public:
  SqlMerge(const Plan& plan, Engine& engine, Dictionary& texts)
      : MergeRun(plan.left, plan.right, plan.options, texts), engine_(engine) {
    ExactArithmetic numbers(texts);
    merged = merge_star(left, right, options, numbers).warehouse;
    for (const auto& sources : fact_sources(*this)) add(sources, plan);
  }

  void read_fact_conflicts(const TakeConflicts& take) const override {
    for (const ResultFact& fact : results_) {
      if (!fact.conflicts) continue;
      const auto& columns = fact.fused->sql.columns;
      fact.conflicts->read([&](Table<Code>& rows, const Dictionary& texts) {
        const bool right_wins = options.on_conflict == OnConflict::right;
        std::vector<Conflict<Code>> conflicts;
        conflicts.reserve(rows.rows());
        for (Row row = 0; row < rows.rows(); ++row) {
          conflicts.push_back({columns[rows.columns[1].cells[row].digits()].name, row,
                               rows.columns[right_wins ? 3 : 2].cells[row],
                               rows.columns[right_wins ? 2 : 3].cells[row]});
        }
        const std::array sources{std::move(rows.columns[4].cells),
                                 std::move(rows.columns[5].cells)};
        rows.columns.erase(rows.columns.begin(), rows.columns.begin() + 6);
        for (std::size_t next = 0; const FusedColumn& column : columns) {
          if (column.is_key) rows.columns[next++].name = column.name;
        }
        take({TableKind::fact, fact.name, rows, rows.names(), conflicts, texts,
              [&](std::size_t conflict, bool is_left) {
                return sources.at(is_left ? 0 : 1)[conflict];
              }});
      });
    }
  }

  Violations check_stored_rows() override {
    Violations all;
    for (const ResultFact& fact : results_) {
      if (!fact.fused) continue;
      show_progress("Checking " + fact.name);
      std::ranges::move(check_fused_fact(*fact.fused, fact.tallies, fact.name),
                        std::back_inserter(all));
    }
    return all;
  }

  SharedRows take_rows(std::size_t fact, Fact<Code>& shown, Dictionary& texts,
                       bool needs_order) const override {
    const ResultFact& result = results_.at(fact);
    SqlTable table = result.rows;
    // A side that lacks a measure leaves it empty.
    for (const Attribute& name : measure_columns(shown))
      table.columns[position_of(shown.table, name)].may_be_empty = true;
    if (needs_order)
      table.order =
          result.fused ? "CAST(row_number() OVER (ORDER BY ln NULLS LAST, rn) AS BIGINT)" : "n";
    shown.table.add(sources_column);
    SharedRows rows = rows_in_engine(needs_order ? table.stored() : table.named(),
                                     statistics[fact].rows.merged, shown.table.names(), texts);
    if (!result.may_repeat_a_source) return rows;
    CellMap<Code, Code> each_once;
    for (const ValueCount& list : rows->all_values(rows->width() - 1))
      each_once[list.value] = texts.intern(united_sources(texts.text(list.value), ""));
    return rows->replaced(rows->width() - 1, each_once);
  }

 private:
  struct ResultFact {
    std::string name;
    SqlTable rows{};
    std::optional<FusedFact> fused{};
    /// Of the left, the right and the result, by the result's columns.
    std::array<TableTally, 3> tallies{};
    std::optional<ExportedRows> conflicts{};
    bool may_repeat_a_source = false;
  };

  void add(const Sources<Fact<Code>>& sources, const Plan& plan) {
    const auto input = [&](bool is_left) {
      const Fact<Code>& fact = is_left ? *sources.left : *sources.right;
      return SqlFact{plan.rows_of(is_left, fact.name)->in_engine()->stored(), fact.table.names(),
                     key_columns(is_left ? left : right, fact),
                     plan.source_names.at(is_left ? 0 : 1)};
    };
    ResultFact& result = results_.emplace_back(ResultFact{sources.merged->name});
    show_progress("Merging " + result.name);
    const SqlFact first = input(sources.left != nullptr);
    if (sources.are_two()) {
      const SqlFact second = input(false);
      result.may_repeat_a_source = !second.rows.sources.empty();
      result.fused.emplace(engine_, FusingSql(engine_.sql, options.on_conflict, first, second),
                           result.name);
      result.rows = {&engine_, result.fused->rows,
                     shown_columns(result.fused->sql, plan.presentation), no_order};
      result.tallies = result.fused->tallies();
    } else {
      result.rows = {&engine_, first.rows.from, first.with_sources(engine_.sql), no_order, true};
      result.tallies[2] = result.tallies.at(sources.left != nullptr ? 0 : 1) =
          tally_of_measures(first);
    }

    const auto& [lefts, rights, both] = result.tallies;
    FactStatistics& all =
        statistics.emplace_back(FactStatistics{{lefts.rows, rights.rows, both.rows}});
    for (const Attribute& name : measure_columns(*sources.merged)) {
      const auto in = [&](const TableTally& side) {
        return side.columns.empty() ? ColumnTally{}
                                    : side.columns[position_of(sources.merged->table, name)];
      };
      all.columns.push_back(statistics_of(sources, name, {in(lefts), in(rights), in(both)}));
    }
    if (result.fused && count_fused(*result.fused, all))
      result.conflicts = exported_conflicts(*result.fused);
  }

  Engine& engine_;
  std::vector<ResultFact> results_;
};

class SqlStore : public FactStore {
 public:
  explicit SqlStore(Engine& engine) : engine_(engine) {}

  std::unique_ptr<RowLoader> loader() override { return engine_loader(engine_); }

  std::shared_ptr<MergeRun> merge_facts(const Plan& plan, Dictionary& dictionary) override {
    engine_.check_start(true);
    return std::make_shared<SqlMerge>(plan, engine_, dictionary);
  }

 private:
  Engine& engine_;
};

}  // namespace

std::unique_ptr<FactStore> sql_store(Engine& engine) { return std::make_unique<SqlStore>(engine); }

}  // namespace starmerge
