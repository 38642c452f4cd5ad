#include "tools/reports/markup.hpp"

#include <cstdint>

#include <unicode/utf8.h>

#include "tools/support/terminal.hpp"

namespace starmerge {

std::string escape_markup(std::string_view text) {
  const std::string visible = printable(text);
  std::string escaped;
  for (std::string_view rest = visible; !rest.empty(); rest.remove_prefix(1)) {
    // XML forbids U+FFFE and U+FFFF.
    if (rest.starts_with("\xEF\xBF\xBE") || rest.starts_with("\xEF\xBF\xBF")) {
      rest.remove_prefix(2);
      escaped += rest.front() == '\xBE' ? "\\ufffe" : "\\uffff";
      continue;
    }
    switch (rest.front()) {
      case '&':
        escaped += "&amp;";
        break;
      case '<':
        escaped += "&lt;";
        break;
      case '>':
        escaped += "&gt;";
        break;
      case '"':
        escaped += "&quot;";
        break;
      case '\'':
        escaped += "&#39;";
        break;
      default:
        escaped += rest.front();
    }
  }
  return escaped;
}

std::string escape_markup_lines(std::string_view text) {
  std::string escaped;
  for (std::size_t end = 0; (end = text.find_first_of("\n\t")) != std::string_view::npos;) {
    escaped += escape_markup(text.substr(0, end)) + text[end];
    text.remove_prefix(end + 1);
  }
  return escaped + escape_markup(text);
}

std::string shortened(std::string_view text, std::size_t most) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  std::size_t end = 0;
  for (std::size_t count = 0; count < most && end < text.size(); ++count) {
    U8_FWD_1(bytes, end, text.size());
  }
  return std::string(text.substr(0, end)) + (end < text.size() ? "…" : "");
}

}  // namespace starmerge
