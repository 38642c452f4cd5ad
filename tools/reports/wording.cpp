#include "tools/reports/wording.hpp"

#include <cstdint>

#include <fmt/core.h>
#include <unicode/uchar.h>
#include <unicode/utf8.h>

#include "tools/support/terminal.hpp"

namespace starmerge {

std::string shortened(std::string_view text, std::size_t most) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  std::size_t end = 0;
  for (std::size_t count = 0; count < most && end < text.size(); ++count) {
    // NOLINTNEXTLINE(bugprone-inc-dec-in-conditions): inside ICU's macro.
    U8_FWD_1(bytes, end, text.size());
  }
  return std::string(text.substr(0, end)) + (end < text.size() ? "…" : "");
}

std::size_t display_width(std::string_view text) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  std::size_t width = 0;
  for (std::size_t next = 0; next < text.size();) {
    UChar32 c = 0;
    // NOLINTNEXTLINE(bugprone-inc-dec-in-conditions): inside ICU's macro.
    U8_NEXT_OR_FFFD(bytes, next, text.size(), c);
    if (u_charType(c) == U_NON_SPACING_MARK) continue;
    const auto form = u_getIntPropertyValue(c, UCHAR_EAST_ASIAN_WIDTH);
    width += form == U_EA_WIDE || form == U_EA_FULLWIDTH ? 2 : 1;
  }
  return width;
}

std::string counted(std::size_t count, std::string_view noun, std::string_view plural) {
  if (count != 1 && !plural.empty()) return fmt::format("{} {}", with_commas(count), plural);
  return fmt::format("{} {}{}", with_commas(count), noun, count == 1 ? "" : "s");
}

std::string brief_name(std::string_view name) { return printable(shortened(name, 60)); }

std::string brief_value(std::string_view text) { return text.empty() ? "empty" : in_quotes(text); }

std::string brief_key(const NamedValues& key) {
  std::string line;
  for (const auto& [column, text] : key) {
    line += fmt::format("{}{} {}", line.empty() ? "" : ", ", brief_name(column), brief_value(text));
  }
  return shortened(line, 400);
}

std::string chain_of(const Levels& levels) {
  std::string line;
  for (const auto& level : levels) line += (line.empty() ? "" : " → ") + brief_name(level);
  return shortened(line, 400);
}

}  // namespace starmerge
