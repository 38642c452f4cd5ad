#pragma once

#include <string_view>

namespace starmerge {

/// Writes a line to standard error. The message is made printable.
void warn(std::string_view message);

/// Whether standard error is a terminal.
bool shows_progress();

/// Whether standard input is one too.
bool is_interactive();

/// Shows one line of progress on standard error if that is a terminal, in place of the line before.
/// The empty text clears it. Any thread may call it.
void show_progress(std::string_view text);

}  // namespace starmerge
