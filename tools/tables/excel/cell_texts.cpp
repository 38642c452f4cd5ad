#include "tools/tables/excel/cell_texts.hpp"

#include <charconv>
#include <cmath>
#include <map>

#include <fmt/format.h>
#include <unicode/unistr.h>

#include "model/decimal.hpp"
#include "model/hierarchy.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/local_spellings.hpp"
#include "tools/support/text/scanner.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/csv/cell_forms.hpp"

namespace starmerge {
namespace {

/// XML cannot hold control characters, so Excel writes `_x000D_`.
std::string unescaped(std::string_view text) {
  if (text.find("_x") == std::string_view::npos) return std::string(text);
  // As UTF-16, so that the two halves of a pair meet.
  icu::UnicodeString units;
  std::size_t done = 0;
  for (std::size_t at = 0; (at = text.find("_x", at)) < text.size() && at + 7 <= text.size();
       ++at) {
    std::uint16_t code = 0;
    if (text[at + 6] != '_' ||
        std::from_chars(&text[at + 2], &text[at + 6], code, 16).ptr != &text[at + 6])
      continue;
    units.append(icu::UnicodeString::fromUTF8(text.substr(done, at - done)))
        .append(static_cast<char16_t>(code));
    done = at + 7;
    at += 6;
  }
  std::string plain;
  return units.append(icu::UnicodeString::fromUTF8(text.substr(done))).toUTF8String(plain);
}

/// Plain text, or its runs of several fonts. Phonetic guides are left out.
std::string rich_text(pugi::xml_node node) {
  std::string text = xml::child(node, "t").text().get();
  for (const pugi::xml_node run : xml::children(node, "r"))
    text += xml::child(run, "t").text().get();
  return unescaped(text);
}

/// One of the same kind as in ECMA-376, 18.8.30. Those from 27 to 58 are East Asian, and those from
/// 71 on Thai.
const char* built_in_format(unsigned id) {
  const auto is_within = [&](unsigned first, unsigned last) { return id >= first && id <= last; };
  if (id == 46 || id == 79) return "[h]:mm:ss";
  if (is_within(18, 21) || is_within(32, 33) || is_within(45, 47) || is_within(75, 76) ||
      id == 78 || id == 80)
    return "h";
  return is_within(14, 22) || is_within(27, 36) || is_within(50, 58) || is_within(71, 81) ? "d"
                                                                                          : "";
}

std::string place_of_cell(pugi::xml_node cell, const std::string& place) {
  return place + ", cell " + printable(xml::attribute(cell, "r").value());
}

/// Spreadsheets always save these properties, and many libraries do not.
bool is_uncalculated(pugi::xml_node properties) {
  return properties.empty() || xml::attribute(properties, "fullCalcOnLoad").as_bool() ||
         xml::attribute(properties, "forceFullCalc").as_bool() ||
         !xml::attribute(properties, "calcCompleted").as_bool(true) ||
         !xml::attribute(properties, "calcOnSave").as_bool(true);
}

/// A long whole number is mostly an id. One with an exponent has a double's digits, and no more.
std::string saved_number(std::string_view saved, double value) {
  const bool is_long = std::abs(value) >= 1e15 && value == std::floor(value);
  const bool is_spelled_out = saved.find_first_of("eE") == std::string_view::npos;
  const auto exact = is_long && is_spelled_out ? parse_decimal(saved) : std::nullopt;
  const std::string digits = is_long ? fmt::format("{}", value) : fmt::format("{:.14e}", value);
  return to_string(normalized(exact ? *exact : parse_decimal(digits).value()));
}

}  // namespace

Refusal never_calculated(pugi::xml_node cell, const std::string& place) {
  return {place_of_cell(cell, place), "its formula was never calculated",
          "Open the workbook in a spreadsheet, recalculate all formulas, and save it again"};
}

CellTexts::CellTexts(pugi::xml_node workbook, pugi::xml_node strings, pugi::xml_node styles)
    : counts_from_1904_(xml::attribute(xml::child(workbook, "workbookPr"), "date1904").as_bool()),
      awaits_calculation_(is_uncalculated(xml::child(workbook, "calcPr"))) {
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
  std::string letters;
  for (Scanner scanner{format}; !scanner.rest.empty();) {
    const char c = scanner.first(1)[0];
    if (c == '[' && !scanner.run_of("hmsHMS").empty() && scanner.take("]"))
      return {Style::duration};
    if (c == '"' || c == '[') scanner.first(scanner.rest.find(c == '"' ? '"' : ']') + 1);
    if (c == '\\' || c == '_' || c == '*') scanner.first(1);
    letters += c;
  }
  const auto has = [&](const char* any) { return letters.find_first_of(any) != std::string::npos; };
  return {has("dyDY")   ? Style::date
          : has("hsHS") ? Style::time
          : has("mM")   ? Style::date
                        : Style::number};
}

std::string CellTexts::number_text(std::string_view saved, double value, const Style& style) const {
  constexpr double days_to_year_10000 = 2'958'466;
  if (style.kind == Style::number || value < 0 || value >= days_to_year_10000) {
    const std::string text = saved_number(saved, value);
    const bool is_padded =
        text.size() < style.least_digits && text.find_first_of("-.") == std::string::npos;
    return is_padded ? std::string(style.least_digits - text.size(), '0') + text : text;
  }
  constexpr long long per_day = 86'400'000;
  const long long all = std::llround(value * per_day);
  const bool has_day = style.kind != Style::duration &&
                       (all >= per_day || (style.kind == Style::date && counts_from_1904_));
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
    return Refusal(place_of_cell(cell, place), problem,
                   "Open the workbook in a spreadsheet, and save it again");
  };
  if (type == "inlineStr") return rich_text(xml::child(cell, "is"));
  // A formula may give the empty text.
  const bool has_result = type == "str" ? !xml::child(cell, "v").empty() : !value.empty();
  if (!has_result && !xml::child(cell, "f").empty()) throw never_calculated(cell, place);
  if (type == "str") return unescaped(value);
  if (type == "e") return std::string(is_error_value(value) ? value : "#VALUE!");
  if (value.empty()) return {};
  if (type == "b") {
    const std::string flag = folded(value);
    if (!has_level({"0", "1", "false", "true"}, flag))
      throw refusal("it holds neither true nor false");
    return flag == "0" || flag == "false" ? "FALSE" : "TRUE";
  }
  if (type == "d") return plain_date(value, DateOrder::day_first).value_or(std::string(value));
  if (!type.empty() && type != "n" && type != "s") throw refusal("its type is unknown");
  double number = 0;
  const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), number);
  if (error != std::errc{} || end != value.data() + value.size())
    throw refusal("it holds no number");
  if (!std::isfinite(number) && type != "s") return "#NUM!";
  if (type != "s") {
    const std::size_t style = xml::attribute(cell, "s").as_uint();
    return number_text(value, number, style < styles_.size() ? styles_[style] : Style{});
  }
  if (std::isnan(number) || number < 0 || number >= static_cast<double>(strings_.size()))
    throw refusal("its text is missing");
  return strings_[static_cast<std::size_t>(number)];
}

}  // namespace starmerge
