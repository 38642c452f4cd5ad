#pragma once

#include <string>
#include <string_view>

// Each row of a result names the inputs that gave it, as in `jan+feb`.
namespace starmerge {

inline constexpr const char* sources_column = "_sources";
inline constexpr char between_sources = '+';

/// The names of both lists, each once and in their order.
std::string united_sources(std::string_view first, std::string_view second);

}  // namespace starmerge
