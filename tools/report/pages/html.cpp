#include "tools/report/pages/html.hpp"

#include <array>

#include <boost/algorithm/string/replace.hpp>

#include "tools/report/pages/html.hpp"
#include "tools/report/pages/page_style.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {

std::string escape_markup(std::string_view text) {
  // XML forbids U+FFFE and U+FFFF.
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> escapes{
      {{"&", "&amp;"},
       {"<", "&lt;"},
       {">", "&gt;"},
       {"\"", "&quot;"},
       {"'", "&#39;"},
       {"\xEF\xBF\xBE", "\\ufffe"},
       {"\xEF\xBF\xBF", "\\uffff"}}};
  std::string escaped = printable(text);
  for (const auto& [from, to] : escapes) boost::replace_all(escaped, from, to);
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

std::string embedded(std::string_view text) { return escape_markup(shortened(text, 1500)); }

std::string embedded(std::size_t count) { return with_commas(count); }

std::string_view name_of(Mark mark) {
  constexpr std::array names{"plain", "related", "offending", "gained", "pruned"};
  return names.at(static_cast<std::size_t>(mark));
}

std::string_view sign_of(Mark mark) {
  constexpr std::array signs{"", "◆", "✗", "+", "−"};
  return signs.at(static_cast<std::size_t>(mark));
}

Html sign_html(Mark mark) {
  if (mark == Mark::none) return {};
  return html("<span class='sign' title='{}'>{}</span>", name_of(mark), sign_of(mark));
}

Html value_html(std::string_view text) {
  if (text.empty()) return html("<i class='empty'>empty</i>");
  const std::string shown = shortened(text, 100);
  const bool is_padded = text.front() == ' ' || text.back() == ' ';
  Html value = html("<bdi class='value{}'>{}</bdi>", is_padded ? " padded" : "", shown);
  if (shown != text) value += html(" <i class='empty'>{} bytes</i>", text.size());
  return value;
}

Html remark_html(std::string_view text) { return html("<p class='remark'>{}</p>\n", text); }

Html to_html(const Grid& grid) {
  if (grid.empty()) return {};
  Html rows;
  for (const auto& line : grid.lines()) {
    const char* tag = &line == grid.lines().data() ? "th" : "td";
    Html cells;
    for (std::size_t i = 0; i < line.size(); ++i) {
      cells +=
          html("<{0} class='{1}'>{2}</{0}>", tag, grid.is_number(i) ? "number" : "text", line[i]);
    }
    rows += html("<tr>{}</tr>\n", cells);
  }
  return html("<div class='scroll'><table>\n{}</table></div>\n{}", rows,
              grid.rest().empty() ? Html{} : remark_html(grid.rest()));
}

std::string page_start(std::string_view kind) {
  return html(
             "<!DOCTYPE html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>\n"
             "<meta name='generator' content='starmerge {} report'>\n",
             kind)
      .markup;
}

std::string page_of(std::string_view kind, std::string_view title, const Html& body,
                    std::string_view own_style) {
  return page_start(kind) +
         html(
             "<meta http-equiv='Content-Security-Policy' "
             "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
             "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
             "<title>{}</title>\n<style>{}</style>\n</head>\n<body>\n"
             "<p class='brand'>starmerge {} report</p>\n<h1>{}</h1>\n{}</body>\n</html>\n",
             shortened(title, 200), Html{std::string(page_style) += own_style}, kind,
             shortened(title, 200), body)
             .markup;
}

}  // namespace starmerge
