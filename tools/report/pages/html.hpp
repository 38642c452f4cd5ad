#pragma once

#include <string>
#include <string_view>

#include <fmt/format.h>

#include "tools/report/wording/grid.hpp"

namespace starmerge {

/// `text` as the content or a quoted attribute of HTML or XML. What XML forbids or a reader could
/// not see (control characters, line breaks, broken UTF-8) is written as `printable` writes it.
std::string escape_markup(std::string_view text);

/// The same, but line breaks and tabs stay as they are.
std::string escape_markup_lines(std::string_view text);

/// Markup, as opposed to text. Text becomes markup only by way of an escape.
struct Html {
  std::string markup{};

  bool empty() const { return markup.empty(); }
  Html& operator+=(const Html& more) {
    markup += more.markup;
    return *this;
  }
};

/// An argument of `html`: text is escaped and bounded, and a count gets separators.
std::string embedded(std::string_view text);
std::string embedded(std::size_t count);
inline std::string embedded(const Html& part) { return part.markup; }

template <class>
using Embedded = std::string;

/// Fills the `{}` in a literal piece of markup.
template <class... Arguments>
Html html(fmt::format_string<Embedded<Arguments>...> pattern, const Arguments&... arguments) {
  return {fmt::format(pattern, embedded(arguments)...)};
}

/// Why something stands out. Each mark has a sign and a line style as well as a colour.
enum class Mark { none, related, offending, gained, pruned };

/// Its CSS class.
std::string_view name_of(Mark mark);
std::string_view sign_of(Mark mark);

/// The sign, to stand before what is marked.
Html sign_html(Mark mark);

/// A cell's text. An empty cell, spaces at the ends and a cut in a long value are all made visible.
Html value_html(std::string_view text);

/// A remark in small type.
Html remark_html(std::string_view text);

/// Nothing when there are no rows.
Html to_html(const Grid& grid);

/// How every page starts; `kind` then tells which of ours it is.
std::string page_start(std::string_view kind);

/// A whole page that loads and runs nothing.
std::string page_of(std::string_view kind, std::string_view title, const Html& body,
                    std::string_view own_style = {});

}  // namespace starmerge
