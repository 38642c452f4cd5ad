#include "tools/formats/json/json.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace starmerge {
namespace {

void append_json(std::string& text, const Json& value, std::size_t depth) {
  if (value.is_primitive()) {
    text += value.dump(-1, ' ', false, Json::error_handler_t::replace);
    return;
  }
  const bool one_line =
      value.empty() || (value.is_array() && std::ranges::all_of(value, &Json::is_primitive));
  text += value.is_array() ? '[' : '{';
  for (auto item = value.begin(); item != value.end(); ++item) {
    if (item != value.begin()) text += one_line ? ", " : ",";
    if (!one_line) text.append("\n").append(2 * depth + 2, ' ');
    if (value.is_object()) {
      append_json(text, item.key(), depth);
      text += ": ";
    }
    append_json(text, *item, depth + 1);
  }
  if (!one_line) text.append("\n").append(2 * depth, ' ');
  text += value.is_array() ? ']' : '}';
}

}  // namespace

std::string format_json(const Json& value) {
  std::string text;
  append_json(text, value, 0);
  return text + '\n';
}

void print_json(const Json& value) { fmt::print("{}", format_json(value)); }

}  // namespace starmerge
