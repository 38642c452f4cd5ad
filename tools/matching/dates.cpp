#include "tools/matching/dates.hpp"

#include "tools/text/local_spellings.hpp"
#include "tools/text/names.hpp"

namespace starmerge {
namespace {

bool starts_with_year(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size()) >= 4;
}

bool is_daily(const ColumnCells& cells, DateStyle style, const Dictionary& dictionary) {
  std::set<std::string> months;
  for (const Code cell : cells) {
    const auto date = date_in_style(dictionary.text(cell), style);
    if (date && date->size() == std::string_view("1997-01-31").size())
      months.insert(date->substr(0, 7));
  }
  return !months.empty() && (months.size() <= 2 || 15 * months.size() <= cells.size());
}

}  // namespace

std::optional<std::string> date_in_style(std::string_view text, DateStyle style) {
  if (style == DateStyle::serial) {
    // From 1954 to 2119. Other whole numbers are far more likely counts or keys.
    const Code days = Code::packed(text);
    if (days.empty() || days.scale() != 0 || days.digits() < 20'000 || days.digits() > 80'000)
      return {};
    return serial_date(days.digits());
  }
  if (starts_with_year(text) != (style == DateStyle::year_first)) return {};
  // Eight digits are a date only in the years that calendars have.
  const bool is_bare = text.find_first_not_of("0123456789") == std::string_view::npos;
  if (is_bare && !text.starts_with("19") && !text.starts_with("20")) return {};
  return plain_date(
      text, style == DateStyle::month_first ? DateOrder::month_first : DateOrder::day_first);
}

std::vector<DateStyle> date_styles(const ColumnCells& values, const Dictionary& dictionary) {
  std::vector<DateStyle> best;
  // An unknown member may stand among the dates.
  std::size_t fewest = values.size() / 10 + 1;
  for (const DateStyle style : all_date_styles) {
    std::size_t others = 0;
    for (auto value = values.begin(); value != values.end() && others <= fewest; ++value) {
      others += date_in_style(dictionary.text(*value), style) ? 0 : 1;
    }
    if (others > fewest || others == values.size()) continue;
    if (std::exchange(fewest, others) > others) best.clear();
    best.push_back(style);
  }
  return best;
}

const Column<Code>* day_column(const Dimension<Code>& dimension, ValueEvidence& values) {
  const bool is_called_so =
      is_called_a_calendar(dimension.name) || is_called_a_calendar(dimension.id);
  const Column<Code>* day = nullptr;
  for (const auto& column : dimension.table.columns) {
    const bool is_id = column.name == dimension.id;
    if (!is_id && (!is_called_so || day != nullptr)) continue;
    const auto styles = date_styles(values.sample(column.cells), values.dictionary());
    if (styles.empty() || styles[0] == DateStyle::serial || !values.is_unique(column.cells))
      continue;
    if (is_daily(column.cells, styles[0], values.dictionary())) day = &column;
  }
  return day;
}

}  // namespace starmerge
