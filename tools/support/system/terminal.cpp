#include "tools/support/system/terminal.hpp"

#include <cstdio>

#include <fmt/format.h>
#include <unistd.h>

#include "tools/support/text/wording.hpp"

namespace starmerge {

void warn(std::string_view message) {
  show_progress("");
  fmt::print(stderr, "warning: {}\n", printable(message));
}

bool shows_progress() { return isatty(STDERR_FILENO) == 1; }

bool is_interactive() { return shows_progress() && isatty(STDIN_FILENO) == 1; }

void show_progress(std::string_view text) {
  if (shows_progress()) fmt::print(stderr, "\r\x1b[K{}", printable(shortened(text, 78)));
}

}  // namespace starmerge
