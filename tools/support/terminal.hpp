#pragma once

#include <string>
#include <string_view>

namespace starmerge {

/// `text` with control characters, direction overrides and broken UTF-8 written as escapes, so
/// that it can neither drive a terminal nor forge a line.
std::string printable(std::string_view text);

/// A value for a message: printable, in quotes, and cut short when it is long.
std::string in_quotes(std::string_view text);

/// A count with thousands separators.
std::string with_commas(std::size_t count);

/// Writes a line to standard error. The message is made printable.
void warn(std::string_view message);

/// Shows one line of progress on standard error if that is a terminal, in place of the line before.
/// The empty text clears it. Any thread may call it.
void show_progress(std::string_view text);

}  // namespace starmerge
