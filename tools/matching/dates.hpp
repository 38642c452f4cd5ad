#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/warehouse.hpp"
#include "tools/matching/evidence.hpp"

namespace starmerge {

/// `serial` counts days as spreadsheets do.
enum class DateStyle { year_first, day_first, month_first, serial };

inline constexpr std::array all_date_styles{DateStyle::year_first, DateStyle::day_first,
                                            DateStyle::month_first, DateStyle::serial};

std::optional<std::string> date_in_style(std::string_view text, DateStyle style);

/// The styles in which all but a few of these values are dates. Several, if none tells the order.
std::vector<DateStyle> date_styles(const ColumnCells& values, const Dictionary& dictionary);

/// The column that holds the day, if the dimension is a calendar: it is called so or has dates as
/// ids, and has a row for most days of its span.
const Column<Code>* day_column(const Dimension<Code>& dimension, ValueEvidence& values);

}  // namespace starmerge
