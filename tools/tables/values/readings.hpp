#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace starmerge {

/// Numbers between these are years. The same holds for the start of a date such as 20240131.
inline constexpr unsigned first_year = 1900;
inline constexpr unsigned last_year = 2100;

enum class ValueKind { day, number, flag, text };

/// A way to see one value in several texts. Two columns can be compared under readings of one kind.
struct Reading {
  /// As in the `as` of a line in `spellings`.
  std::string_view name;
  ValueKind kind;
  /// What all texts of the value have in common, such as `1997-01-31`. Nothing for a text that is
  /// no such value.
  std::optional<std::string> (*read)(std::string_view text);
};

/// Those that blur fewer texts come first. The last, `text`, reads anything.
std::span<const Reading> all_readings();

/// Null if there is none.
const Reading* reading_named(std::string_view name);

/// A reading for a left column, and one of the same kind for a right one.
using Readings = std::pair<const Reading*, const Reading*>;

}  // namespace starmerge
