#pragma once

#include <string>
#include <string_view>

#include <nlohmann/json.hpp>

namespace starmerge {

/// Keeps its keys in order, so that files read well and the same input gives the same bytes.
using Json = nlohmann::ordered_json;

/// Indented JSON with a final line break. A list of plain values, such as a row, takes one line.
std::string format_json(const Json& value);

/// Writes `format_json(value)` to standard output.
void print_json(const Json& value);

}  // namespace starmerge
