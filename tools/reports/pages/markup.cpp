#include "tools/reports/pages/markup.hpp"

#include "tools/text/wording.hpp"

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

}  // namespace starmerge
