#include "tools/tables/values/readings.hpp"

#include <algorithm>
#include <array>

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include "model/code.hpp"
#include "model/decimal.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/local_spellings.hpp"
#include "tools/tables/values/lexicon.hpp"

namespace starmerge {
namespace {

/// A year of two digits lies in the hundred years from this one on, as in RFC 5280.
constexpr unsigned first_short_year = 1950;
/// Serial days from 1954 to 2119. Other whole numbers are far more likely counts or keys.
constexpr unsigned first_serial_day = 20'000;
constexpr unsigned last_serial_day = 80'000;

using ReadValue = std::optional<std::string>;

bool is_figure(char c) { return c >= '0' && c <= '9'; }

std::size_t figures_from(std::string_view text, std::size_t start) {
  return std::min(text.find_first_not_of("0123456789", start), text.size()) - start;
}

/// Puts the century before a year of two digits that starts at `place`.
std::string with_century(std::string_view text, std::size_t place) {
  std::string full(text);
  if (place >= text.size() || figures_from(text, place) != 2) return full;
  const unsigned year = static_cast<unsigned>(std::stoi(full.substr(place, 2)));
  const unsigned first = first_short_year;
  return full.insert(place, std::to_string(first / 100 + (year < first % 100 ? 1 : 0)));
}

ReadValue read_year_first(std::string_view text) {
  const std::size_t figures = figures_from(text, 0);
  if (figures < 4) return {};
  const unsigned year = Code::packed(text.substr(0, 4)).digits();
  const bool is_bare = figures == text.size();
  if (is_bare && (year < first_year || year > last_year)) return {};
  const auto date = plain_date(text, DateOrder::day_first);
  return date ? date : time_in_utc(text);
}

ReadValue read_short_year_first(std::string_view text) {
  return figures_from(text, 0) == 2 ? read_year_first(with_century(text, 0)) : ReadValue{};
}

template <DateOrder Order>
ReadValue read_year_last(std::string_view text) {
  // A word before a comma is the day of the week, in any language.
  if (const std::size_t comma = text.find(", "); comma < text.find_first_of("0123456789"))
    text.remove_prefix(comma + 2);
  if (figures_from(text, 0) > 2) return {};
  constexpr std::string_view separators = "-/., ";
  std::size_t year = 0;
  for (int part = 0; part < 2; ++part)
    year = text.find_first_not_of(separators, text.find_first_of(separators, year));
  return year == std::string_view::npos ? ReadValue{} : plain_date(with_century(text, year), Order);
}

ReadValue read_serial_day(std::string_view text) {
  const Code days = Code::packed(text);
  const bool is_day = days.is_packed() && days.scale() == 0 && days.digits() >= first_serial_day &&
                      days.digits() <= last_serial_day;
  return is_day ? serial_date(days.digits()) : ReadValue{};
}

ReadValue read_as_number(std::string_view text) {
  if (const Code code = Code::packed(text); code.is_packed()) {
    if (code.scale() > 0) text = text.substr(0, text.find_last_not_of('0') + 1);
    return std::string(text.ends_with('.') ? text.substr(0, text.size() - 1) : text);
  }
  if (is_cut_by_spreadsheet(text)) return {};
  // A currency sign that did not survive a change of encoding.
  if (text.starts_with("? ")) text.remove_prefix(2);
  const auto amount = split_amount(text);
  const auto plain = plain_number(amount ? amount->number : text, '.');
  const auto number = plain ? parse_decimal(*plain) : std::nullopt;
  return number ? to_string(normalized(*number)) : ReadValue{};
}

ReadValue read_as_flag(std::string_view text) {
  const auto flag = flag_of(text);
  return flag ? ReadValue(*flag ? "1" : "0") : ReadValue{};
}

ReadValue read_without_case(std::string_view text) {
  if (is_prose(text)) return std::string(text);
  std::string plain = folded(text);
  const auto are_spaces = [](char a, char b) { return a == ' ' && b == ' '; };
  plain.erase(std::ranges::unique(plain, are_spaces).begin(), plain.end());
  return plain;
}

/// Without the accents of Latin, Greek and Cyrillic. Other scripts' marks make other letters.
std::string without_accents(const std::string& text) {
  UErrorCode error = U_ZERO_ERROR;
  const icu::Normalizer2* form = icu::Normalizer2::getNFKDInstance(error);
  if (U_FAILURE(error)) return text;
  const icu::UnicodeString given = icu::UnicodeString::fromUTF8(text);
  icu::UnicodeString bare;
  for (std::int32_t i = 0; i < given.length(); i = given.moveIndex32(i, 1)) {
    icu::UnicodeString parts;
    if (form->getDecomposition(given.char32At(i), parts) == 0) parts = given.char32At(i);
    for (std::int32_t j = 0; j < parts.length(); ++j) {
      if (ublock_getCode(parts[j]) == UBLOCK_COMBINING_DIACRITICAL_MARKS) continue;
      bare += parts[j] == u'’' ? u'\'' : parts[j];
    }
  }
  std::string result;
  return bare.toUTF8String(result);
}

/// Punctuation stays where it can be part of the value: `1.5` is not `15`, and `A-` is not `A`.
ReadValue read_bare_text(std::string_view text) {
  if (is_prose(text)) return std::string(text);
  std::string plain = folded(text);
  if (!is_ascii(plain)) plain = without_accents(plain);
  std::size_t size = 0;
  bool follows_a_mark = false;
  for (std::size_t i = 0; i < plain.size(); ++i) {
    const char c = plain[i];
    const bool is_sign = c == '-' && (size == 0 || i + 1 == plain.size());
    if (c < 'a' && !is_sign && !is_figure(c) &&
        std::string_view(" \t-_.,:;/'\"()").find(c) != std::string_view::npos) {
      follows_a_mark = true;
      continue;
    }
    if (follows_a_mark && size > 0 && is_figure(plain[size - 1]) && is_figure(c))
      plain[size++] = '.';
    follows_a_mark = false;
    plain[size++] = c;
  }
  if (size > 0) plain.resize(size);
  return plain;
}

constexpr std::array known_readings{
    Reading{"date", ValueKind::day, read_year_first},
    Reading{"date dmy", ValueKind::day, read_year_last<DateOrder::day_first>},
    Reading{"date mdy", ValueKind::day, read_year_last<DateOrder::month_first>},
    Reading{"date ymd", ValueKind::day, read_short_year_first},
    Reading{"date serial", ValueKind::day, read_serial_day},
    Reading{"number", ValueKind::number, read_as_number},
    Reading{"flag", ValueKind::flag, read_as_flag},
    Reading{"caseless", ValueKind::text, read_without_case},
    Reading{"text", ValueKind::text, read_bare_text}};

}  // namespace

std::span<const Reading> all_readings() { return known_readings; }

const Reading* reading_named(std::string_view name) {
  const auto* found = std::ranges::find(known_readings, name, &Reading::name);
  return found == known_readings.end() ? nullptr : found;
}

}  // namespace starmerge
