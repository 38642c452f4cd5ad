#include <fmt/ranges.h>

#include "tools/stores/sql/fused_fact.hpp"
#include "tools/stores/transfer/transfer.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// No row may meet the condition.
struct RowLaw {
  Law law;
  std::string what;
  std::string condition;
};

class FactLaws {
 public:
  FactLaws(const FusedFact& fact, const std::array<TableTally, 3>& tallies, std::string name)
      : fact_(fact), sql_(fact.sql), tallies_(tallies), name_(std::move(name)) {}

  /// Joins each row to those that it names as its origins.
  void check_rows() {
    std::vector<RowLaw> laws{
        {Law::row_count, "an input row is missing, or a row is in excess",
         "(m.ln IS NULL AND m.rn IS NULL) OR (m.ln IS NOT NULL AND l.n IS NULL) OR "
         "(m.rn IS NOT NULL AND r.n IS NULL)"}};
    std::vector<std::string> counts{"count(m.ln)", "count(m.rn)"};
    for (const FusedColumn& column : sql_.columns) {
      add_laws_of(column, laws);
      counts.push_back(!column.is_shared_measure()
                           ? "0"
                           : count_of_rows(fmt::format("l.{0} IS NOT NULL AND r.{0} IS NOT NULL",
                                                       column.cell().sql)));
    }
    for (const RowLaw& one : laws) counts.push_back(count_of_rows(one.condition));
    // A row without an origin joins on a number below 0, or all NULLs would go to one worker.
    const std::string joined = fmt::format(
        "{} m FULL JOIN {} l ON coalesce(m.ln, -m.rn) = l.n FULL JOIN {} r ON coalesce(m.rn, -m.ln, -l.n) = r.n",
        fact_.rows, sql_.left, sql_.right);
    std::vector<std::string> names;
    for (std::string& count : counts)
      count += " AS " + names.emplace_back(column_at(names.size(), 'a'));
    const auto found = ask_counts(
        fact_.engine, fmt::format("(SELECT {} FROM {})", fmt::join(counts, ",\n"), joined), names);

    // No row is missing, so with these counts none stands twice.
    if (found[0] != tallies_[0].rows || found[1] != tallies_[1].rows)
      blame(Law::row_count, "the input rows do not stand once each");
    for (const FusedColumn& column : sql_.columns) {
      const auto values = [&](std::size_t side) {
        return tallies_.at(side).columns[column.position].values;
      };
      if (values(2) + found[2 + column.position] != values(0) + values(1))
        blame(Law::value_count, in_quotes(column.name) + " does not have N1 + N2 − N∩ values");
    }
    for (std::size_t i = 0; i < laws.size(); ++i) {
      if (const std::size_t rows = found[2 + sql_.columns.size() + i]; rows > 0)
        blame(laws[i].law, laws[i].what + ", in " + counted(rows, "row"));
    }
  }

  /// Section 9.2. A row with a full key that no other row has needs no look.
  void check_pairing() {
    std::string values;
    std::string alike = sql_.key();
    std::string differ = "false";
    for (const FusedColumn& column : sql_.columns) {
      if (!column.is_shared_measure()) continue;
      const std::string l = sql_.numbers.canonical(column.cell("l"));
      const std::string r = sql_.numbers.canonical(column.cell("r"));
      values += fmt::format(", CASE WHEN ln IS NULL THEN {} ELSE {} END AS {}", r, l,
                            column.cell("v").sql);
      alike += ", " + column.cell("v").sql;
      differ += fmt::format(" OR {} <> {}", column.cell("v").sql, r);
    }
    const std::string doubtful = fact_.engine.keep(
        fmt::format("SELECT {0} FROM {1} t GROUP BY {0} HAVING count(*) > 1 OR NOT {2}", sql_.key(),
                    fact_.rows, sql_.is_key_full()));
    const std::string ranked = fmt::format(
        R"((SELECT *, count(*) OVER (PARTITION BY {0}) AS size,
  count(ln) OVER (PARTITION BY {0}) AS lefts, count(rn) OVER (PARTITION BY {0}) AS rights,
  count(ln) OVER (PARTITION BY {1}) AS lefts_alike, count(rn) OVER (PARTITION BY {1}) AS rights_alike,
  row_number() OVER (PARTITION BY {1} ORDER BY ln NULLS LAST) AS left_turn,
  row_number() OVER (PARTITION BY {1} ORDER BY rn NULLS LAST) AS right_turn
FROM (SELECT *{2} FROM {3} t WHERE EXISTS (SELECT 1 FROM {4} g WHERE {5})) t))",
        sql_.key(), alike, values, fact_.rows, doubtful, sql_.have_same_key("g", "t"));
    const auto found = ask_counts(
        fact_.engine, ranked,
        {count_of_rows(fmt::format(
             "ln IS NOT NULL AND rn IS NOT NULL AND (left_turn <> right_turn OR {})", differ)),
         count_of_rows(fmt::format(
             "(size = 2 AND lefts = 1 AND rights = 1 AND {}) OR (rn IS NULL AND left_turn <= "
             "rights_alike) OR (ln IS NULL AND right_turn <= lefts_alike)",
             sql_.is_key_full()))});
    if (found[0] > 0) blame(Law::row_count, counted(found[0], "row") + " fused with a wrong one");
    if (found[1] > 0) blame(Law::row_count, counted(found[1], "row") + " should have fused");
  }

  void check_totals() {
    SqlTable dropped{&fact_.engine, fact_.rows};
    for (const FusedColumn& column : sql_.columns) {
      if (!column.is_shared_measure()) continue;
      const auto [winner, loser] = contest(column.cell("l"), column.cell("r"));
      dropped.columns.push_back({fmt::format("CASE WHEN {} IS NOT NULL AND NOT {} THEN {} END",
                                             winner.sql, is_summed(winner, loser), loser.sql),
                                 column.form.scale});
    }
    const TableTally fused_away = dropped.columns.empty() ? TableTally{} : tally_of(dropped);
    for (std::size_t next = 0; const FusedColumn& column : sql_.columns) {
      const auto total = [&](std::size_t side) {
        return tallies_.at(side).columns[column.position].total;
      };
      const Decimal away =
          column.is_shared_measure() ? fused_away.columns[next++].total : Decimal{};
      if (total(2) + away == total(0) + total(1)) continue;
      blame(Law::totals_kept,
            fmt::format("{} totals {}; the inputs total {}, of which fusing drops {}",
                        in_quotes(column.name), to_string(total(2)), to_string(total(0) + total(1)),
                        to_string(away)));
    }
  }

  Violations violations;

 private:
  void blame(Law law, std::string what) { violations.push_back({law, name_, std::move(what)}); }

  std::pair<SqlValue, SqlValue> contest(const SqlValue& left, const SqlValue& right) const {
    return sql_.policy == OnConflict::right ? std::pair{right, left} : std::pair{left, right};
  }

  std::string is_summed(const SqlValue& a, const SqlValue& b) const {
    return sql_.policy == OnConflict::sum ? sql_.numbers.are_numbers(a, b) : "false";
  }

  std::string is_not_the_sum(const SqlValue& sum, const SqlValue& a, const SqlValue& b) const {
    const NumberSql& numbers = sql_.numbers;
    if (sum.scale) {
      return fmt::format("CAST({0} AS {3}) - CAST({1} AS {3}) <> {2}", sum.sql, a.sql, b.sql,
                         numbers.sql.exact_type(*sum.scale));
    }
    const std::string places = fmt::format("greatest({}, {}, {})", NumberSql::scale(sum.sql),
                                           NumberSql::scale(a.sql), NumberSql::scale(b.sql));
    return fmt::format("CASE WHEN {} THEN {} - {} <> {} ELSE true END", numbers.is_number(sum.sql),
                       numbers.shifted(sum.sql, places), numbers.shifted(a.sql, places),
                       numbers.shifted(b.sql, places));
  }

  void add_laws_of(const FusedColumn& column, std::vector<RowLaw>& laws) const {
    const std::string name = in_quotes(column.name);
    const SqlValue actual = column.cell("m.c");
    const SqlValue left = column.cell("l.c");
    const SqlValue right = column.cell("r.c");
    if (column.is_key) {
      laws.push_back({Law::row_count, "the key " + name + " is not that of the inputs",
                      fmt::format("{0} IS NULL OR {0} <> {1} OR {0} <> {2}", actual.sql, left.sql,
                                  right.sql)});
      return;
    }
    SqlValue given = column.in_left ? left : right;
    std::string is_wrong = sql_.numbers.differ(actual, given);
    if (column.is_shared_measure()) {
      const auto [winner, loser] = contest(left, right);
      given.sql = fmt::format("coalesce({}, {})", winner.sql, loser.sql);
      is_wrong = sql_.numbers.differ(actual, given);
      if (sql_.policy == OnConflict::sum) {
        is_wrong = fmt::format("CASE WHEN {} THEN {} ELSE {} END", is_summed(left, right),
                               is_not_the_sum(actual, left, right), is_wrong);
      }
      // The other checks and the log of conflicts read these copies.
      laws.push_back(
          {Law::values_kept, name + " has lost what one side gave",
           fmt::format("{} IS DISTINCT FROM {} OR {} IS DISTINCT FROM {}", column.cell("m.l").sql,
                       left.sql, column.cell("m.r").sql, right.sql)});
    }
    laws.push_back(
        {Law::values_kept, name + " does not have the value that the inputs give it",
         fmt::format("CASE WHEN {} IS NULL THEN false WHEN {} IS NULL THEN true ELSE {} END",
                     given.sql, actual.sql, is_wrong)});
    laws.push_back({Law::completed_supported, name + " has a value that no input gives it",
                    fmt::format("{} IS NULL AND {} IS NOT NULL", given.sql, actual.sql)});
  }

  const FusedFact& fact_;
  const FusingSql& sql_;
  const std::array<TableTally, 3>& tallies_;
  std::string name_;
};

}  // namespace

Violations check_fused_fact(const FusedFact& fact, const std::array<TableTally, 3>& tallies,
                            const std::string& name) {
  require_few_enough_columns(fact.sql, name, 5, "checks");
  FactLaws laws(fact, tallies, name);
  laws.check_rows();
  laws.check_pairing();
  laws.check_totals();
  return std::move(laws.violations);
}

}  // namespace starmerge
