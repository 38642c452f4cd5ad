#include "tools/inference/inference.hpp"
#include "tools/text/local_spellings.hpp"
#include "tools/text/names.hpp"

namespace starmerge {
namespace {

/// Serial numbers are left out: a column of them looks like any other of numbers.
std::vector<DateStyle> written_date_styles(const ColumnCells& cells, ValueEvidence& values) {
  auto styles = date_styles(values.sample(cells), values.dictionary());
  std::erase(styles, DateStyle::serial);
  return styles;
}

}  // namespace

bool is_row_number(const Column<Code>& column) {
  const bool is_called_so = has_level(
      {"", "column1", "index", "row", "rownum", "rownumber", "unnamed:0"}, plain_name(column.name));
  const auto breaks_count = [](Code one, Code next) {
    return !one.is_packed() || !next.is_packed() || next.digits() != one.digits() + 1;
  };
  return is_called_so &&
         std::ranges::adjacent_find(column.cells, breaks_count) == column.cells.end();
}

Content content_of(const Column<Code>& column, ValueEvidence& values) {
  if (is_row_number(column)) return Content::bookkeeping;
  const ColumnCells& sample = values.sample(column.cells);
  const auto amounts = std::ranges::count_if(sample, [&](Code cell) {
    const std::string text = values.dictionary().text(cell);
    return is_plain_number(text) || is_local_number(text) || split_amount(text) ||
           is_placeholder(text);
  });
  const bool is_numeric = 10 * amounts >= 9 * std::ssize(sample);
  const bool is_dated = !written_date_styles(column.cells, values).empty();
  if (is_dated &&
      has_word(column.name, {"edited", "etl", "load", "loaded", "modified", "update", "updated"}))
    return Content::bookkeeping;
  if (is_dated &&
      (!is_numeric || has_word(column.name, {"date", "day"}) || sounds_like_key(column.name)))
    return Content::date;
  const Levels words = words_of(column.name);
  const bool is_period =
      !words.empty() &&
      has_level({"line", "month", "period", "quarter", "week", "year"}, words.back());
  const bool is_whole =
      std::ranges::all_of(sample, [](Code cell) { return cell.is_packed() && cell.scale() == 0; });
  if (sounds_like_key(column.name) || (is_whole && ((is_period && words.size() <= 2) ||
                                                    plain_name(column.name).ends_with("lineitem"))))
    return Content::key;
  return is_numeric && (!sample.empty() || column.cells.empty()) ? Content::amount : Content::text;
}

std::optional<DateStyle> sure_date_style(const ColumnCells& cells, ValueEvidence& values) {
  auto styles = written_date_styles(cells, values);
  std::erase_if(styles, [&](DateStyle style) {
    return std::ranges::any_of(values.values(cells), [&](Code cell) {
      const std::string text = values.dictionary().text(cell);
      return text != "-1" && text != "0" && !date_in_style(text, style);
    });
  });
  if (styles.size() < 2) return styles.empty() ? std::nullopt : std::optional(styles[0]);
  // Months by name read alike in either order.
  const bool is_one_reading = std::ranges::all_of(values.values(cells), [&](Code cell) {
    const std::string text = values.dictionary().text(cell);
    return date_in_style(text, styles[0]) == date_in_style(text, styles[1]);
  });
  return is_one_reading ? std::optional(styles[0]) : std::nullopt;
}

Containment containment_of(const ColumnCells& cells, const ColumnCells& ids,
                           ValueEvidence& values) {
  const ColumnCells& sample = values.sample(cells);
  Containment found{sample.size()};
  for (const Code value : sample) found.as_written += values.values(ids).count(value);
  const auto styles = written_date_styles(cells, values);
  const auto id_styles = styles.empty() ? styles : written_date_styles(ids, values);
  found.are_dates = !id_styles.empty();
  found.as_typed = found.as_written;
  const auto is_plain = [](Code cell) { return cell.is_packed() && cell.scale() == 0; };
  if (found.as_written == found.tested ||
      (std::ranges::all_of(sample, is_plain) && std::ranges::all_of(values.sample(ids), is_plain)))
    return found;
  if (!found.are_dates && (values.is_text(cells) || values.is_text(ids))) return found;

  const auto read = [&](Code cell, const std::vector<DateStyle>& all, std::size_t i) {
    const std::string text = values.dictionary().text(cell);
    return found.are_dates ? date_in_style(text, all[std::min(i, all.size() - 1)])
                           : plain_integer(text, '.');
  };
  for (std::size_t i = 0; i < std::max({styles.size(), id_styles.size(), std::size_t{1}}); ++i) {
    std::set<std::string> known;
    for (const Code id : values.values(ids)) known.insert(read(id, id_styles, i).value_or(""));
    known.erase("");
    const auto count = std::ranges::count_if(
        sample, [&](Code cell) { return known.contains(read(cell, styles, i).value_or("")); });
    found.as_typed = std::max(found.as_typed, static_cast<std::size_t>(count));
  }
  return found;
}

}  // namespace starmerge
