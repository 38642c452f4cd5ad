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

std::string text_of_day(std::chrono::year_month_day date) {
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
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
  return text_of_day(day_of("1899-12-30") + std::chrono::days(days));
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

std::optional<std::string> time_in_utc(std::string_view text) {
  using namespace std::chrono;
  const std::size_t sign = text.find_last_of("+-");
  int hours = 0;
  int minutes = 0;
  if (sign == std::string_view::npos || text.find(':') > sign) return std::nullopt;
  for (int figures = 0; const char c : text.substr(sign + 1)) {
    if (c == ':') continue;
    if (c < '0' || c > '9' || ++figures > 4) return std::nullopt;
    int& part = figures > 2 ? minutes : hours;
    part = part * 10 + (c - '0');
  }
  auto local = plain_date(text.substr(0, sign), DateOrder::day_first);
  if (!local) return std::nullopt;
  if (local->size() == 10) *local += " 00:00:00";
  const sys_time<std::chrono::minutes> utc =
      day_of(*local) +
      std::chrono::minutes(std::stoi(local->substr(11)) * 60 + std::stoi(local->substr(14)) +
                           (text[sign] == '-' ? 1 : -1) * (hours * 60 + minutes));
  const auto day = floor<days>(utc);
  return plain_date(fmt::format("{} {:02}:{:02}{}", text_of_day(day), (utc - day).count() / 60,
                                (utc - day).count() % 60, local->substr(16)),
                    DateOrder::day_first);
}

std::chrono::sys_days day_of(const std::string& plain) {
  return std::chrono::year(std::stoi(plain)) / std::stoi(plain.substr(5)) /
         std::stoi(plain.substr(8));
}

}  // namespace starmerge
