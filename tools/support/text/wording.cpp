#include "tools/support/text/wording.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unicode/uchar.h>

#include "tools/support/text/encoding.hpp"

namespace starmerge {
namespace {

bool is_unprintable(std::int32_t c) {
  return c < 0x20 || (c >= 0x7F && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) ||
         (c >= 0x2066 && c <= 0x2069);
}

std::size_t spelling_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> costs(b.size() + 1);
  std::iota(costs.begin(), costs.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = costs[0]++;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j] ? 0 : 1);
      diagonal = std::exchange(costs[j + 1], std::min({replaced, costs[j] + 1, costs[j + 1] + 1}));
    }
  }
  return costs.back();
}

}  // namespace

std::string printable(std::string_view text) {
  std::string result;
  for (std::size_t next = 0; next < text.size();) {
    const std::size_t start = next;
    const std::int32_t c = next_character(text, next);
    const std::string_view bytes = text.substr(start, next - start);
    if (c < 0) {
      for (const char byte : bytes) result += fmt::format("\\x{:02x}", std::uint8_t(byte));
    } else if (c == '\n' || c == '\t' || c == '\r') {
      result += c == '\n' ? "\\n" : c == '\t' ? "\\t" : "\\r";
    } else if (is_unprintable(c)) {
      result += fmt::format("\\u{:04x}", c);
    } else {
      result += bytes;
    }
  }
  return result;
}

std::string in_quotes(std::string_view text) { return "'" + brief_name(text) + "'"; }

std::string with_commas(std::size_t count) { return with_commas(std::to_string(count)); }

std::string with_commas(std::string number) {
  const std::size_t sign = number.starts_with('-') ? 1 : 0;
  for (std::size_t end = std::min(number.find('.'), number.size()); end > sign + 3; end -= 3) {
    number.insert(end - 3, 1, ',');
  }
  return number;
}

std::string shortened(std::string_view text, std::size_t most) {
  std::size_t end = 0;
  for (std::size_t count = 0; count < most && end < text.size(); ++count) next_character(text, end);
  return std::string(text.substr(0, end)) + (end < text.size() ? "…" : "");
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  for (std::size_t next = 0; next < text.size();) {
    const std::int32_t c = next_character(text, next);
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

std::string brief_names(const Levels& names) {
  return printable(shortened(fmt::to_string(fmt::join(names, ", ")), 120));
}

std::string chain_of(const Levels& levels) {
  std::string line;
  for (const auto& level : levels) line += (line.empty() ? "" : " → ") + brief_name(level);
  return shortened(line, 400);
}

std::string suggest(std::string_view word, const std::vector<std::string>& known) {
  constexpr std::size_t most_compared = 100;
  constexpr std::size_t most_listed = 40;
  const std::string wanted = folded(word.substr(0, most_compared));
  std::size_t least = std::min<std::size_t>(wanted.size(), 2 + wanted.size() / 4);
  std::string hint;
  std::string choices;
  for (std::size_t i = 0; i < known.size(); ++i) {
    const std::size_t distance =
        spelling_distance(wanted, folded(known[i].substr(0, most_compared)));
    if (distance < least) {
      least = distance;
      hint = "Did you mean " + in_quotes(known[i]) + "? ";
    }
    if (i < most_listed) choices += (i == 0 ? "" : ", ") + in_quotes(known[i]);
  }
  if (known.empty()) return "Remove it";
  return hint + "Use one of " + choices + (known.size() > most_listed ? ", …" : "");
}

}  // namespace starmerge
