#pragma once

#include <cstddef>
#include <string>

#include "model/refusal.hpp"

namespace starmerge {

/// Input past one of these is refused. docs/format.md states them.
inline constexpr std::size_t max_field_bytes = std::size_t{16} << 20U;
inline constexpr std::size_t max_row_bytes = std::size_t{64} << 20U;
inline constexpr std::size_t max_columns = 10'000;
inline constexpr std::size_t max_rows = 1'000'000'000;
inline constexpr std::size_t max_tables = 1000;

/// The refusals for what is past a limit.
Refusal too_many_tables(const std::string& place);
Refusal too_many_columns(const std::string& place);
Refusal too_many_rows(const std::string& place);
Refusal field_too_long(const std::string& place);

}  // namespace starmerge
