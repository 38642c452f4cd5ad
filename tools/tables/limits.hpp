#pragma once

#include <cstddef>
#include <string>

#include "model/refusal.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {

/// Input past one of these is refused. docs/format.md states them.
inline constexpr std::size_t max_field_bytes = std::size_t{16} << 20U;
inline constexpr std::size_t max_row_bytes = std::size_t{64} << 20U;
inline constexpr std::size_t max_unpacked_bytes = std::size_t{2} << 30U;
inline constexpr std::size_t max_columns = 10'000;
inline constexpr std::size_t max_rows = 1'000'000'000;
inline constexpr std::size_t max_tables = 1000;

inline Refusal too_many(const std::string& place, std::size_t limit, const char* what,
                        const char* remedy) {
  return {place, "there are more than the limit of " + with_commas(limit) + " " + what, remedy};
}
inline Refusal too_many_tables(const std::string& place) {
  return too_many(place, max_tables, "tables", "Split the warehouse");
}
inline Refusal too_many_columns(const std::string& place) {
  return too_many(place, max_columns, "columns", "Leave out those that the merge does not need");
}
inline Refusal too_many_rows(const std::string& place) {
  return too_many(place, max_rows, "rows", "Split the table");
}
inline Refusal field_too_long(const std::string& place) {
  return {place,
          "a field is longer than the limit of " + with_commas(max_field_bytes >> 20U) +
              " MiB, or a row longer than " + with_commas(max_row_bytes >> 20U) + " MiB",
          "Shorten it, or look for a quote that is not closed"};
}

}  // namespace starmerge
