#include <algorithm>
#include <array>
#include <chrono>

#include <fmt/format.h>

#include "tools/support/text/local_spellings.hpp"
#include "tools/support/text/scanner.hpp"

namespace starmerge {
namespace {

constexpr unsigned no_date_part = 99'999;

unsigned date_number(std::string_view digits, std::size_t fewest, std::size_t most) {
  if (digits.size() < fewest || digits.size() > most || digits[0] > '9') return no_date_part;
  unsigned value = 0;
  for (const char digit : digits) value = value * 10 + static_cast<unsigned>(digit - '0');
  return value;
}

unsigned month_by_name(std::string_view word) {
  constexpr std::array<std::string_view, 12> names{"january",   "february", "march",    "april",
                                                   "may",       "june",     "july",     "august",
                                                   "september", "october",  "november", "december"};
  for (unsigned month = 0; month < names.size() && word.size() >= 3; ++month) {
    if (names[month].starts_with(word)) return month + 1;
  }
  return no_date_part;
}

std::string_view number_or_word(Scanner& scanner) {
  const std::string_view number = scanner.digits();
  return number.empty() ? scanner.run_of("abcdefghijklmnopqrstuvwxyz") : number;
}

std::optional<std::string> scan_day(Scanner& scanner, DateOrder order) {
  // Year, month and day, once they are sorted.
  std::array<std::string_view, 3> parts{number_or_word(scanner)};
  if (parts[0].size() == 8 && parts[0][0] <= '9') {
    parts = {parts[0].substr(0, 4), parts[0].substr(4, 2), parts[0].substr(6)};
  } else {
    for (std::size_t i = 1; i < parts.size(); ++i) {
      if (scanner.run_of("-/., ").size() > 2) return std::nullopt;
      parts[i] = number_or_word(scanner);
    }
  }
  if (date_number(parts[0], 4, 4) == no_date_part) {
    const bool month_first =
        month_by_name(parts[0]) != no_date_part ||
        (order == DateOrder::month_first && month_by_name(parts[1]) == no_date_part);
    parts = {parts[2], parts[month_first ? 0 : 1], parts[month_first ? 1 : 0]};
  }
  const unsigned year = date_number(parts[0], 4, 4);
  const unsigned month = std::min(date_number(parts[1], 1, 2), month_by_name(parts[1]));
  const unsigned day = date_number(parts[2], 1, 2);
  if (std::max({year, month, day}) == no_date_part ||
      !(std::chrono::year(static_cast<int>(year)) / std::chrono::month(month) /
        std::chrono::day(day))
           .ok()) {
    return std::nullopt;
  }
  return fmt::format("{:04}-{:02}-{:02}", year, month, day);
}

// Empty for midnight.
std::optional<std::string> scan_time(Scanner& scanner) {
  if (scanner.rest.empty()) return "";
  if (!scanner.take("t") && scanner.run_of(", ").empty()) return std::nullopt;
  unsigned hour = date_number(scanner.digits(), 1, 2);
  const unsigned minute = scanner.take(":") ? date_number(scanner.digits(), 2, 2) : no_date_part;
  const bool has_seconds = scanner.take(":");
  const unsigned second = has_seconds ? date_number(scanner.digits(), 2, 2) : 0;
  std::string_view fraction = has_seconds && scanner.take(".") ? scanner.digits() : "";
  while (fraction.ends_with('0')) fraction.remove_suffix(1);
  if (fraction.size() > 12) return std::nullopt;
  scanner.run_of(" ");
  if (const bool is_late = scanner.take("pm"); is_late || scanner.take("am")) {
    hour = hour > 12 ? no_date_part : hour % 12 + (is_late ? 12 : 0);
  }
  for (const char* utc : {"z", "utc", "+00:00", "+0000", "+00"}) {
    if (scanner.take(utc)) break;
  }
  if (!scanner.rest.empty() || hour > 23 || minute > 59 || second > 59) return std::nullopt;
  if (hour + minute + second == 0 && fraction.empty()) return "";
  return fmt::format(" {:02}:{:02}:{:02}{}{}", hour, minute, second, fraction.empty() ? "" : ".",
                     fraction);
}

}  // namespace

std::string serial_date(unsigned days) {
  using namespace std::chrono;
  const year_month_day date(sys_days(year(1899) / 12 / 30) + std::chrono::days(days));
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

std::optional<std::string> plain_date(std::string_view text, DateOrder order) {
  if (text.size() < 8 || text.size() > 64) return std::nullopt;
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  Scanner scanner{lower};
  const auto day = scan_day(scanner, order);
  const auto time = day ? scan_time(scanner) : std::nullopt;
  return time ? std::optional(*day + *time) : std::nullopt;
}

}  // namespace starmerge
