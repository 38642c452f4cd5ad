#pragma once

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

enum class DateOrder { unknown, day_first, month_first };

/// The one spelling of a date: `1997-01-31`, followed by `14:30:00` unless the time is midnight.
/// `order` decides only where the text does not, as in `3/4/1997`, and must be known.
/// Nothing if the text is no date of the calendar.
std::optional<std::string> plain_date(std::string_view text, DateOrder order);

}  // namespace starmerge
