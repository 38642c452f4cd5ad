#include <fmt/format.h>

#include "model/refusal.hpp"
#include "tools/support/text/local_spellings.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/csv/csv_fields.hpp"
#include "tools/tables/warehouses/column_values.hpp"

namespace starmerge {
namespace {

// The order that the column's first telling date shows, such as 1/31/1997.
DateOrder shown_date_order(const std::vector<ValueCount>& values, const Dictionary& dictionary) {
  for (const ValueCount& one : values) {
    const std::string text = dictionary.text(one.value);
    const bool day_first = plain_date(unpadded(text), DateOrder::day_first).has_value();
    if (day_first != plain_date(unpadded(text), DateOrder::month_first).has_value()) {
      return day_first ? DateOrder::day_first : DateOrder::month_first;
    }
  }
  return DateOrder::unknown;
}

void respell_dates(TableInReading& table, std::size_t column, DateOrder order) {
  const std::vector<ValueCount> values = table.rows->all_values(column);
  if (order == DateOrder::unknown) order = shown_date_order(values, table.dictionary);
  table.respell(column, values, Respelling::text, [&](const std::string& text, Row row) {
    // The unknown member of a calendar.
    if (text == "-1" || text == "0") return text;
    const auto refusal = [&](const std::string& problem, const char* remedy) {
      return Refusal(table.loaded.place_of(row),
                     in_quotes(text) + " in " + in_quotes(table.name(column)) + problem, remedy);
    };
    const auto day_first = plain_date(unpadded(text), DateOrder::day_first);
    const auto month_first = plain_date(unpadded(text), DateOrder::month_first);
    if (!day_first && !month_first) {
      throw refusal(" is not a date",
                    R"(Write it like 1997-01-31, with a year of four digits and no time zone, )"
                    R"(or take the column out of "types")");
    }
    if (order == DateOrder::unknown && day_first != month_first) {
      throw refusal(fmt::format(" is ambiguous: it could be {} or {}", *day_first, *month_first),
                    R"(Set the table's "date_order" to "dmy" or "mdy")");
    }
    const auto& date = order == DateOrder::day_first ? day_first : month_first;
    if (date) return *date;
    throw refusal(fmt::format(" does not have the {} first, as the column's other dates do",
                              order == DateOrder::day_first ? "day" : "month"),
                  R"(Write all its dates one way, and check the table's "date_order")");
  });
}

void respell_integers(TableInReading& table, std::size_t column, std::optional<char> decimal) {
  const std::vector<ValueCount> values = table.rows->all_values(column, Skip::whole_numerals);
  table.respell(column, values, Respelling::number, [&](const std::string& text, Row row) {
    if (is_cut_by_spreadsheet(text)) {
      throw Refusal(table.loaded.place_of(row),
                    "a spreadsheet has cut the digits of " + in_quotes(text) + " in " +
                        in_quotes(table.name(column)),
                    "Export the table again, with that column as text");
    }
    if (auto integer = plain_integer(unpadded(text), decimal.value_or('.'))) return *integer;
    throw Refusal(table.loaded.place_of(row),
                  in_quotes(text) + " in " + in_quotes(table.name(column)) + " is not an integer",
                  R"(Mend it, set the table's "decimal", or take the column out of "types")");
  });
}

}  // namespace

void apply_column_types(TableInReading& table, const TableSettings& settings) {
  for (std::size_t column = 0; column < table.rows->width(); ++column) {
    const auto declared = settings.types.find(table.name(column));
    if (declared == settings.types.end()) continue;
    if (declared->second == ColumnType::date) {
      respell_dates(table, column, settings.date_order);
    } else if (declared->second == ColumnType::integer) {
      respell_integers(table, column, settings.decimal);
    }
  }
}

}  // namespace starmerge
