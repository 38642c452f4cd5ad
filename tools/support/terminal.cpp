#include "tools/support/terminal.hpp"

#include <cstdio>

#include <fmt/core.h>
#include <unicode/utf8.h>
#include <unistd.h>

namespace starmerge {
namespace {

bool is_unprintable(UChar32 c) {
  return c < 0x20 || (c >= 0x7F && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) ||
         (c >= 0x2066 && c <= 0x2069);
}

std::string printable_prefix(std::string_view text, std::size_t most_characters) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  std::string result;
  for (std::size_t next = 0, count = 0; next < text.size(); ++count) {
    if (count == most_characters) return result + "…";
    const std::size_t start = next;
    UChar32 c = 0;
    U8_NEXT(bytes, next, text.size(), c);  // NOLINT(bugprone-inc-dec-in-conditions): ICU's macro
    if (c < 0) {
      for (std::size_t i = start; i < next; ++i) result += fmt::format("\\x{:02x}", bytes[i]);
    } else if (c == '\n' || c == '\t' || c == '\r') {
      result += c == '\n' ? "\\n" : c == '\t' ? "\\t" : "\\r";
    } else if (is_unprintable(c)) {
      result += fmt::format("\\u{:04x}", c);
    } else {
      result += text.substr(start, next - start);
    }
  }
  return result;
}

}  // namespace

std::string printable(std::string_view text) { return printable_prefix(text, text.size()); }

std::string in_quotes(std::string_view text) { return "'" + printable_prefix(text, 60) + "'"; }

std::string with_commas(std::size_t count) {
  std::string digits = std::to_string(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  return digits;
}

void warn(std::string_view message) {
  show_progress("");
  fmt::print(stderr, "warning: {}\n", printable(message));
}

void show_progress(std::string_view text) {
  if (isatty(STDERR_FILENO) == 1) fmt::print(stderr, "\r\x1b[K{}", printable_prefix(text, 78));
}

}  // namespace starmerge
