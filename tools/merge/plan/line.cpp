#include "tools/merge/plan/line.hpp"

namespace starmerge {
namespace {

/// JSON on one line, as a person would type it.
std::string one_line(const Json& value) {
  if (!value.is_structured()) return value.dump(-1, ' ', false, Json::error_handler_t::replace);
  std::string text;
  for (const auto& [key, item] : value.items()) {
    text += (text.empty() ? "" : ", ") + (value.is_object() ? one_line(key) + ": " : "") +
            one_line(item);
  }
  return value.is_object() ? "{" + text + "}" : "[" + text + "]";
}

}  // namespace

Resolution resolution_of(Assumption assumption, const std::vector<Line>& lines) {
  Resolution resolution{assumption, {}};
  for (const auto& [list, entry] : lines) resolution.lines.push_back({list, one_line(entry)});
  return resolution;
}

}  // namespace starmerge
