#pragma once

#include <string>
#include <string_view>

namespace starmerge {

/// `text` as the content or a quoted attribute of HTML or XML. What XML forbids or a reader could
/// not see (control characters, line breaks, broken UTF-8) is written as `printable` writes it.
std::string escape_markup(std::string_view text);

/// The same, but line breaks and tabs stay as they are.
std::string escape_markup_lines(std::string_view text);

}  // namespace starmerge
