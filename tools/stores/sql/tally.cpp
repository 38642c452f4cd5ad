#include "tools/stores/sql/tally.hpp"

#include <fmt/ranges.h>

#include "tools/stores/engines/numbers.hpp"
#include "tools/stores/transfer/transfer.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// Ten billion numbers of this length add up to less than 38 digits. Longer ones are added here.
constexpr std::size_t longest_summed_number = 28;

Decimal exact_total(const std::string& text, const Engine& engine) {
  if (text.empty()) return {};
  if (const auto number = parse_decimal(text)) return *number;
  throw EngineLimit("the engine " + engine.sql.name(),
                    "a column of numbers adds up to " + in_quotes(text),
                    "Store NULL in place of such a value, or merge without --engine");
}

/// A row for each scale, with the sum of its numbers' digits, and one for each long number.
std::string sums_by_scale(const SqlTable& table, std::size_t column) {
  const NumberSql numbers{table.engine->sql};
  const std::string cell = numbers.sql.text(table.columns[column]);
  return fmt::format(
      R"(SELECT {column} AS place, decimals, outsized, count(*) AS size, sum(digits) AS total FROM (
  SELECT {scale} AS decimals, CASE WHEN length({x}) > {most} THEN {x} END AS outsized,
    CASE WHEN length({x}) <= {most} THEN CAST({digits} AS {type}) END AS digits
  FROM {from} t WHERE {is_number}
) t GROUP BY decimals, outsized)",
      fmt::arg("column", column), fmt::arg("scale", NumberSql::scale(cell)), fmt::arg("x", cell),
      fmt::arg("most", longest_summed_number), fmt::arg("digits", NumberSql::digits(cell)),
      fmt::arg("type", numbers.sql.exact_type(0)), fmt::arg("from", table.from),
      fmt::arg("is_number", numbers.is_number(cell)));
}

}  // namespace

std::string count_of_rows(const std::string& condition) {
  return "count(CASE WHEN " + condition + " THEN 1 END)";
}

TableTally tally_of(const SqlTable& table) {
  Engine& engine = *table.engine;
  std::vector<std::string> aggregates{"count(*)"};
  std::vector<std::string> of_texts;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    const auto& [cell, scale, may_be_empty, is_date] = table.columns[i];
    aggregates.push_back("count(" + cell + ")");
    // Only Spark's sum has little more room than its terms.
    aggregates.push_back(
        !scale ? "0"
        : engine.sql.kind == SqlDialect::spark
            ? fmt::format("sum(CAST({} AS {}))", cell, engine.sql.exact_type(*scale))
            : "sum(" + cell + ")");
    if (!scale) of_texts.push_back(sums_by_scale(table, i));
  }
  const std::vector<std::string> figures = ask_rows(engine, table.from, aggregates).at(0);
  TableTally tally{std::stoull(figures[0])};
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    const std::size_t values = std::stoull(figures[2 * i + 1]);
    tally.columns.push_back(
        {values, table.columns[i].scale && values > 0, exact_total(figures[2 * i + 2], engine)});
  }
  if (of_texts.empty()) return tally;
  for (const auto& row : ask_rows(engine, fmt::format("({})", fmt::join(of_texts, "\nUNION ALL ")),
                                  {"place", "decimals", "outsized", "size", "total"})) {
    ColumnTally& column = tally.columns.at(std::stoull(row[0]));
    const std::size_t size = std::stoull(row[3]);
    Decimal sum = exact_total(row[2].empty() ? row[4] : row[2], engine);
    if (const int decimals = std::stoi(row[1]); !row[2].empty()) {
      sum.digits *= size;
    } else if (decimals >= 0) {
      sum.scale = static_cast<unsigned>(decimals);
    } else {
      sum.digits *= pow(Decimal::Integer(10), static_cast<unsigned>(-decimals));
    }
    column.has_numbers = true;
    column.total = column.total + sum;
  }
  return tally;
}

}  // namespace starmerge
