#include <fmt/format.h>

#include "model/refusal.hpp"
#include "tools/formats/csv/csv_fields.hpp"
#include "tools/text/local_spellings.hpp"
#include "tools/text/wording.hpp"
#include "tools/warehouses/column_values.hpp"

namespace starmerge {
namespace {

// The order that the column's first telling date shows, such as 1/31/1997.
DateOrder shown_date_order(const std::vector<Code>& cells, const Dictionary& dictionary) {
  for (const ColumnValue& value : distinct_values(cells)) {
    const std::string text = dictionary.text(value.code);
    const bool day_first = plain_date(unpadded(text), DateOrder::day_first).has_value();
    if (day_first != plain_date(unpadded(text), DateOrder::month_first).has_value()) {
      return day_first ? DateOrder::day_first : DateOrder::month_first;
    }
  }
  return DateOrder::unknown;
}

void respell_dates(Column<Code>& column, const RowPlace& place_of, DateOrder order,
                   Dictionary& dictionary) {
  if (order == DateOrder::unknown) order = shown_date_order(column.cells, dictionary);
  respell_values(column.cells, dictionary, [&](const std::string& text, Row row) {
    // The unknown member of a calendar.
    if (text == "-1" || text == "0") return text;
    const auto refusal = [&](const std::string& problem, const char* remedy) {
      return Refusal(place_of(row), in_quotes(text) + " in " + in_quotes(column.name) + problem,
                     remedy);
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

void respell_integers(Column<Code>& column, const RowPlace& place_of, std::optional<char> decimal,
                      Dictionary& dictionary) {
  const auto is_done = [](Code cell) {
    return cell.empty() || (cell.is_packed() && cell.scale() == 0);
  };
  if (std::ranges::all_of(column.cells, is_done)) return;
  respell_values(column.cells, dictionary, [&](const std::string& text, Row row) {
    if (is_cut_by_spreadsheet(text)) {
      throw Refusal(place_of(row),
                    "a spreadsheet has cut the digits of " + in_quotes(text) + " in " +
                        in_quotes(column.name),
                    "Export the table again, with that column as text");
    }
    if (auto integer = plain_integer(unpadded(text), decimal.value_or('.'))) return *integer;
    throw Refusal(place_of(row),
                  in_quotes(text) + " in " + in_quotes(column.name) + " is not an integer",
                  R"(Mend it, set the table's "decimal", or take the column out of "types")");
  });
}

}  // namespace

void apply_column_types(LoadedTable& loaded, const TableSettings& settings,
                        Dictionary& dictionary) {
  for (auto& column : loaded.table.columns) {
    const auto declared = settings.types.find(column.name);
    if (declared == settings.types.end()) continue;
    if (declared->second == ColumnType::date) {
      respell_dates(column, loaded.place_of, settings.date_order, dictionary);
    } else if (declared->second == ColumnType::integer) {
      respell_integers(column, loaded.place_of, settings.decimal, dictionary);
    }
  }
}

}  // namespace starmerge
