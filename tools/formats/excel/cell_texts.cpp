#include "tools/formats/excel/cell_texts.hpp"

#include <charconv>
#include <cmath>
#include <map>

#include <fmt/format.h>
#include <unicode/unistr.h>

#include "model/decimal.hpp"
#include "tools/formats/csv/csv_fields.hpp"
#include "tools/formats/limits.hpp"
#include "tools/text/local_spellings.hpp"
#include "tools/text/scanner.hpp"

namespace starmerge {
namespace {

constexpr std::size_t most_sheet_rows = 1'048'576;

/// XML cannot hold control characters, so Excel writes `_x000D_`.
std::string unescaped(std::string text) {
  for (std::size_t at = text.find("_x"); at != std::string::npos && at + 7 <= text.size();
       at = text.find("_x", at + 1)) {
    std::uint16_t code = 0;
    if (text[at + 6] != '_' ||
        std::from_chars(&text[at + 2], &text[at + 6], code, 16).ptr != &text[at + 6])
      continue;
    std::string letter;
    text.replace(at, 7, icu::UnicodeString(static_cast<char16_t>(code)).toUTF8String(letter));
  }
  return text;
}

/// Plain text, or its runs of several fonts. Phonetic guides are left out.
std::string rich_text(pugi::xml_node node) {
  std::string text = xml::child(node, "t").text().get();
  for (const pugi::xml_node run : xml::children(node, "r"))
    text += xml::child(run, "t").text().get();
  return unescaped(std::move(text));
}

const char* built_in_format(unsigned id) {
  if (id == 46) return "[h]:mm:ss";
  const bool is_date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || id == 45 || id == 47 ||
                       (id >= 50 && id <= 58);
  return is_date ? "d" : "";
}

/// From 1; 0 where the reference has none.
struct CellPlace {
  std::size_t column = 0;
  std::size_t row = 0;
};

CellPlace cell_place(std::string_view reference) {
  Scanner scanner{reference};
  CellPlace place;
  for (const char letter : scanner.run_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ").substr(0, 4))
    place.column = 26 * place.column + static_cast<std::size_t>(letter - 'A' + 1);
  for (const char digit : scanner.digits().substr(0, 8))
    place.row = 10 * place.row + static_cast<std::size_t>(digit - '0');
  return place;
}

/// By row and column, the cells that have text.
using SheetCells = std::map<std::size_t, std::map<std::size_t, std::string>>;

SheetCells cells_within(pugi::xml_node sheet, const CellTexts& texts, const std::string& place,
                        CellPlace first, CellPlace last) {
  SheetCells cells;
  std::size_t row = 0;
  std::size_t bytes = 0;
  for (const pugi::xml_node line : xml::children(xml::child(sheet, "sheetData"), "row")) {
    row = xml::attribute(line, "r").as_ullong(row + 1);
    if (row == 0 || row > most_sheet_rows) {
      throw Refusal(place, fmt::format("no sheet can have a row numbered {}", row),
                    "Open the workbook in a spreadsheet, and save it again");
    }
    std::size_t column = 0;
    for (const pugi::xml_node cell : xml::children(line, "c")) {
      const std::size_t named = cell_place(xml::attribute(cell, "r").value()).column;
      column = named == 0 ? column + 1 : named;
      if (row < first.row || row > last.row || column < first.column || column > last.column)
        continue;
      std::string text = texts.text_of(cell, place);
      // One shared string can stand in any number of cells.
      bytes += text.size();
      if (bytes > max_unpacked_bytes)
        throw too_many(place, max_unpacked_bytes, "bytes of text", "Save it as CSV");
      if (!text.empty()) cells[row][column] = std::move(text);
    }
  }
  return cells;
}

}  // namespace

CellTexts::CellTexts(pugi::xml_node strings, pugi::xml_node styles, bool counts_from_1904)
    : counts_from_1904_(counts_from_1904) {
  for (const pugi::xml_node item : xml::children(strings, "si"))
    strings_.push_back(rich_text(item));
  std::map<unsigned, std::string_view> formats;
  for (const pugi::xml_node format : xml::children(xml::child(styles, "numFmts"), "numFmt")) {
    formats[xml::attribute(format, "numFmtId").as_uint()] =
        xml::attribute(format, "formatCode").value();
  }
  for (const pugi::xml_node style : xml::children(xml::child(styles, "cellXfs"), "xf")) {
    const unsigned id = xml::attribute(style, "numFmtId").as_uint();
    styles_.push_back(style_of(formats.contains(id) ? formats[id] : built_in_format(id)));
  }
}

CellTexts::Style CellTexts::style_of(std::string_view format) {
  if (format.find_first_not_of('0') == std::string_view::npos)
    return {Style::number, std::min<std::size_t>(format.size(), 255)};
  for (Scanner scanner{format}; !scanner.rest.empty();) {
    const char c = scanner.first(1)[0];
    if (c == '[' && !scanner.run_of("hmsHMS").empty() && scanner.take("]"))
      return {Style::duration};
    if (c == '"' || c == '[') scanner.first(scanner.rest.find(c == '"' ? '"' : ']') + 1);
    if (c == '\\' || c == '_' || c == '*') scanner.first(1);
    if (std::string_view("dmyhsDMYHS").find(c) != std::string_view::npos) return {Style::date};
  }
  return {};
}

std::string CellTexts::number_text(double value, const Style& style) const {
  constexpr double days_to_year_10000 = 2'958'466;
  if (style.kind == Style::number || value < 0 || value >= days_to_year_10000) {
    const std::string text =
        to_string(normalized(parse_decimal(fmt::format("{:.14e}", value)).value()));
    const bool is_padded =
        text.size() < style.least_digits && text.find_first_of("-.") == std::string::npos;
    return is_padded ? std::string(style.least_digits - text.size(), '0') + text : text;
  }
  constexpr long long per_day = 86'400'000;
  const long long all = std::llround(value * per_day);
  const bool has_day = style.kind == Style::date && (all >= per_day || counts_from_1904_);
  const long long rest = has_day ? all % per_day : all;
  std::string time =
      fmt::format("{:02}:{:02}:{:02}", rest / 3'600'000, rest / 60'000 % 60, rest / 1000 % 60);
  if (rest % 1000 != 0) time += fmt::format(".{:03}", rest % 1000);
  if (!has_day) return time;
  // Excel counts a 29 February 1900.
  const auto days = static_cast<unsigned>(all / per_day);
  const std::string day = serial_date(counts_from_1904_ ? days + 1462 : days + (days < 60 ? 1 : 0));
  return rest == 0 ? day : day + " " + time;
}

std::string CellTexts::text_of(pugi::xml_node cell, const std::string& place) const {
  const std::string_view type = xml::attribute(cell, "t").value();
  const std::string_view value = xml::child(cell, "v").text().get();
  const auto refusal = [&](const char* problem) {
    return Refusal(place + ", cell " + printable(xml::attribute(cell, "r").value()), problem,
                   "Open the workbook in a spreadsheet, and save it again");
  };
  if (type == "inlineStr") return rich_text(xml::child(cell, "is"));
  if (type == "str" || type == "e") return unescaped(std::string(value));
  if (value.empty() && !xml::child(cell, "f").empty())
    throw refusal("its formula was never calculated");
  if (value.empty()) return {};
  if (type == "b") return value == "0" ? "FALSE" : "TRUE";
  if (type == "d") return plain_date(value, DateOrder::day_first).value_or(std::string(value));
  double number = 0;
  const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), number);
  if (error != std::errc{} || end != value.data() + value.size() || !std::isfinite(number))
    throw refusal("it holds no number");
  if (type != "s") {
    const std::size_t style = xml::attribute(cell, "s").as_uint();
    return number_text(number, style < styles_.size() ? styles_[style] : Style{});
  }
  if (number < 0 || number >= static_cast<double>(strings_.size()))
    throw refusal("its text is missing");
  return strings_[static_cast<std::size_t>(number)];
}

std::string sheet_as_text(pugi::xml_node sheet, const CellTexts& texts, const std::string& place,
                          std::string_view range, unsigned totals) {
  const CellPlace first = cell_place(range);
  CellPlace last = range.empty() ? CellPlace{std::string::npos, most_sheet_rows}
                                 : cell_place(range.substr(range.find(':') + 1));
  last.row = std::min(last.row - std::min<std::size_t>(last.row, totals), most_sheet_rows);
  const SheetCells cells = cells_within(sheet, texts, place, first, last);

  std::size_t leftmost = std::string::npos;
  std::size_t rightmost = 0;
  for (const auto& [row, line] : cells) {
    leftmost = std::min(leftmost, line.begin()->first);
    rightmost = std::max(rightmost, line.rbegin()->first);
  }
  if (!cells.empty() && rightmost - leftmost >= max_columns) throw too_many_columns(place);
  std::string text;
  std::size_t lines = 1;
  for (const auto& [row, line] : cells) {
    for (; lines < row; ++lines) text += '\n';
    std::size_t at = leftmost;
    for (const auto& [column, cell] : line) {
      text.append(column - std::exchange(at, column), ',');
      append_field(text, cell, ',');
    }
    text.append(rightmost - at, ',');
    if (text.size() > max_unpacked_bytes)
      throw too_many(place, max_unpacked_bytes, "bytes of text", "Save it as CSV");
  }
  return text;
}

}  // namespace starmerge
