#include "tools/tables/csv/exports.hpp"

#include "tools/support/text/scanner.hpp"
#include "tools/tables/csv/csv_fields.hpp"

namespace starmerge {
namespace {

/// The next line, which it takes off with its end.
std::string_view take_line(Scanner& scanner) {
  const std::string_view line = scanner.first(scanner.rest.find_first_of("\r\n"));
  if (!scanner.take("\r\n")) scanner.first(1);
  return line;
}

char likely_separator(std::string_view text) {
  Scanner scanner{text};
  const std::string_view line = take_line(scanner);
  if (line.find('\t') != std::string_view::npos) return '\t';
  return std::ranges::max(std::string_view(",;|"), {},
                          [&](char c) { return std::ranges::count(line, c); });
}

enum class Backslashes { plain, perhaps_escapes, escapes };

/// Escapes for sure where each backslash could be one, and one is a bare `\N` or a `\"` that would
/// leave a quote open.
Backslashes judge_backslashes(std::string_view text, char separator) {
  const auto ends_field = [&](std::size_t at) {
    return at >= text.size() || text[at] == separator || text[at] == '\n' || text[at] == '\r';
  };
  bool is_sure = false;
  bool changes_a_value = false;
  for (std::size_t at = text.find('\\'); at != std::string_view::npos;
       at = text.find('\\', at + 2)) {
    const char next = at + 1 < text.size() ? text[at + 1] : 'x';
    const bool is_null = next == 'N' && (at == 0 || ends_field(at - 1)) && ends_field(at + 2);
    if (!is_null && next != separator &&
        std::string_view("\\\"'\n0bfnrtvZ").find(next) == std::string_view::npos)
      return Backslashes::plain;
    is_sure |= is_null || (next == '"' && !ends_field(at + 2) &&
                           (text[at + 2] != '"' || (ends_field(at + 3) && text.starts_with('"'))));
    changes_a_value |= !is_null;
  }
  if (!changes_a_value) return Backslashes::plain;
  return is_sure             ? Backslashes::escapes
         : separator == '\t' ? Backslashes::perhaps_escapes
                             : Backslashes::plain;
}

char escaped_character(char letter) {
  using namespace std::string_view_literals;
  const std::size_t at = "0bfnrtvZ"sv.find(letter);
  return at == std::string_view::npos ? letter : "\0\b\f\n\r\t\v\x1A"sv[at];
}

/// Between tabs, quotes are plain text: neither PostgreSQL nor MySQL encloses such fields unasked.
std::string without_escapes(std::string_view text, char separator, bool has_quotes) {
  std::string plain;
  for (Scanner scanner{text}; !scanner.rest.empty();) {
    const bool is_quoted = has_quotes && scanner.take("\"");
    const std::size_t start = text.size() - scanner.rest.size();
    std::string value;
    for (bool is_open = is_quoted; !scanner.rest.empty();) {
      const char c = scanner.rest[0];
      if (!is_open && (c == separator || c == '\n' || c == '\r')) break;
      scanner.first(1);
      if (c == '\\' && !scanner.rest.empty()) {
        value += escaped_character(scanner.first(1)[0]);
      } else if (c == '"' && is_open && !scanner.take("\"")) {
        is_open = false;
      } else {
        value += c;
      }
    }
    if (!is_quoted && text.substr(start, text.size() - scanner.rest.size() - start) == "\\N") {
      plain += "\\N";
    } else {
      append_field(plain, value, separator, is_quoted || value == "NULL" || value == "\\N");
    }
    plain += scanner.first(1);
  }
  return plain;
}

bool is_underline(std::string_view line) {
  return line.find("---") != std::string_view::npos
             ? line.find_first_not_of("-+|,;\t ") == std::string_view::npos
             : line.starts_with("--") &&
                   line.find_first_not_of("-+|,;\t") == std::string_view::npos;
}

/// `(3 rows)`, `(3 rows affected)`, `3 rows selected.` or `3 rows in set (0.01 sec)`.
bool is_row_count(std::string_view line) {
  Scanner scanner{unpadded(line)};
  scanner.take("(");
  if (scanner.digits().empty() || !scanner.take(" row")) return false;
  if (!scanner.take("(s)")) scanner.take("s");
  return scanner.rest == ")" || scanner.rest == " affected)" || scanner.rest == " selected." ||
         scanner.rest.starts_with(" in set");
}

/// The heading, if an underline follows it at the top of the text.
std::optional<std::string> underlined_heading(std::string_view text) {
  Scanner scanner{text};
  std::string_view heading;
  while (!scanner.rest.empty() && (unpadded(heading).empty() || is_underline(heading)))
    heading = take_line(scanner);
  return is_underline(take_line(scanner)) ? std::optional(std::string(heading)) : std::nullopt;
}

/// What is no row becomes a blank line, so that the others keep their numbers.
std::string without_console_lines(std::string_view text, const std::string& heading) {
  const bool is_boxed = heading.starts_with('|') && heading.ends_with('|');
  std::string plain;
  bool has_heading = false;
  for (Scanner scanner{text}; !scanner.rest.empty(); plain += '\n') {
    const std::string_view line = take_line(scanner);
    if (is_underline(line) || is_row_count(line) ||
        (line == heading && std::exchange(has_heading, true)))
      continue;
    plain += is_boxed && line.size() > 1 ? line.substr(1, line.size() - 2) : line;
  }
  return plain;
}

}  // namespace

std::optional<std::string> without_export_marks(const TextFile& file, const TableSettings& settings,
                                                Findings& findings) {
  const bool may_guess = settings.may_be_untidy();
  std::string text;
  file.read(0, std::size_t{1} << 16U, text);
  const auto heading = may_guess ? underlined_heading(text) : std::nullopt;
  if (!heading && !(file.has_backslash() && settings.escapes.value_or(may_guess)))
    return std::nullopt;

  file.read(0, file.size(), text);
  if (heading) {
    findings.push_back({{file.place()}, found::ConsoleOutput{}});
    return without_console_lines(text, *heading);
  }
  const char separator = settings.separator.value_or(likely_separator(text));
  if (!settings.escapes) {
    const Backslashes verdict = judge_backslashes(text, separator);
    if (verdict != Backslashes::plain)
      findings.push_back(
          {{file.place()}, found::Escapes{verdict == Backslashes::escapes}, Remedy::set_escapes});
    if (verdict != Backslashes::escapes) return std::nullopt;
  }
  return without_escapes(text, separator,
                         settings.quotes && (separator != '\t' || text.starts_with('"')));
}

}  // namespace starmerge
