#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace starmerge {

enum class DateOrder { unknown, day_first, month_first };

/// The one spelling of a date: `1997-01-31`, followed by `14:30:00` unless the time is midnight.
/// `order` decides only where the text does not, as in `3/4/1997`, and must be known.
/// Nothing if the text is no date of the calendar.
std::optional<std::string> plain_date(std::string_view text, DateOrder order);

}  // namespace starmerge
