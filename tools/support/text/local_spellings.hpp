#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace starmerge {

/// Whether the text is spelled as `parse_decimal` wants it. Much faster than that.
bool is_plain_number(std::string_view text);

/// The plain spelling of a number that has `decimal_mark` before its fraction, and perhaps marks
/// between its thousands: `1.234,50` gives `1234.50`. Nothing if it is no such number.
std::optional<std::string> plain_number(std::string_view text, char decimal_mark);

/// Whether it is a number, but not a plain one.
bool is_local_number(std::string_view text);

/// The one spelling of a whole number: `7` for `007`, `+7` and `7.0`. Nothing for other text.
std::optional<std::string> plain_integer(std::string_view text, char decimal_mark);

/// A number with a unit or an accountant's sign: `$5`, `5 €`, `12%`, `(5)`, `5-` or `'-5`.
struct Amount {
  /// With its marks, and with `-` before it if it is negative.
  std::string number;
  /// A currency sign, `%`, or empty.
  std::string unit;
};

/// Nothing for a bare number, and for what is no amount.
std::optional<Amount> split_amount(std::string_view text);

/// Whether it looks like `1.23457E+11`: a long number of which a spreadsheet kept the first digits.
bool is_cut_by_spreadsheet(std::string_view text);

/// The truth that `Y`, `no`, `true`, `0` and the like stand for.
std::optional<bool> flag_of(std::string_view text);

/// `N` for `Y`, `false` for `true`, and so on. Empty for other text.
std::string opposite_flag(std::string_view yes);

/// The date that spreadsheets count as this many days, from March 1900 on.
std::string serial_date(unsigned days);

enum class DateOrder { unknown, day_first, month_first };

/// The one spelling of a date: `1997-01-31`, followed by `14:30:00` unless the time is midnight.
/// `order` decides only where the text does not, as in `3/4/1997`, and must be known.
/// Nothing if the text is no date of the calendar.
std::optional<std::string> plain_date(std::string_view text, DateOrder order);

/// The plain spelling of a time that ends in an offset, such as `-05:00`, once it is moved to UTC.
std::optional<std::string> time_in_utc(std::string_view text);

/// Of a date that `plain_date` gave.
std::chrono::sys_days day_of(const std::string& plain);

}  // namespace starmerge
