#include "tools/tables/csv/csv_fields.hpp"

#include <algorithm>
#include <cstring>

#include "tools/support/text/encoding.hpp"
#include "tools/support/text/local_spellings.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/csv/text_file.hpp"

namespace starmerge {
namespace {

constexpr std::string_view no_break_space = "\xC2\xA0";
constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

bool ends_field(char c, const Dialect& dialect) {
  return c == dialect.separator || c == '\n' || c == '\r';
}

const char* skip_padding(const char* at, const Dialect& dialect) {
  while (dialect.cells == Cells::tidied && *at != dialect.separator) {
    if (*at == ' ' || *at == '\t') {
      ++at;
    } else if (std::string_view(at, 2) == no_break_space) {
      at += 2;
    } else if (dialect.is_untidy && std::string_view(at, 3) == byte_order_mark) {
      at += 3;
    } else {
      break;
    }
  }
  return at;
}

std::string_view without_quotes(std::string_view field, std::string& scratch) {
  const std::string_view inner = field.substr(1, field.size() - 2);
  if (inner.find('"') == std::string_view::npos) return inner;
  scratch.clear();
  for (std::size_t i = 0; i < inner.size(); i += inner[i] == '"' ? 2U : 1U) scratch += inner[i];
  return scratch;
}

}  // namespace

void TextWindow::load(const TextFile& file, std::size_t offset, std::size_t count) {
  constexpr std::size_t spare = 16;
  bytes_.reserve(std::min(count, file.size()) + spare);
  file.read(offset, count, bytes_);
  offset_ = offset;
  size_ = bytes_.size();
  is_cut_ = offset + count < file.size();
  bytes_.append(1, '\n').append(spare - 1, '\0');
}

FieldEnd scan_field(const char* start, const TextWindow& window, const Dialect& dialect) {
  const char* at = skip_padding(start, dialect);
  if (*at != '"' || !dialect.quotes) {
    while (!ends_field(*at, dialect)) ++at;
    return {at};
  }
  while (*at == '"') {
    const void* quote = std::memchr(at + 1, '"', static_cast<std::size_t>(window.end() - at - 1));
    if (quote == nullptr) return {window.end(), QuoteFlaw::never_closed};
    at = static_cast<const char*>(quote) + 1;
  }
  at = skip_padding(at, dialect);
  if (ends_field(*at, dialect)) return {at};
  // The window may end inside the padding.
  return {window.is_cut() && at + 2 >= window.end() ? window.end() : at, QuoteFlaw::text_follows};
}

Refusal quote_refusal(const std::string& place, QuoteFlaw flaw, std::string_view field) {
  return {
      place,
      "the quote that opens " + in_quotes(field) +
          (flaw == QuoteFlaw::never_closed ? " is never closed"
                                           : " is not closed at the end of the field"),
      R"(Close it, and write a quote inside a field as "". If a backslash escapes it, set the table's "escapes" to true. )"
      R"(If quotes in this file are plain text, set the table's "quotes" to false)"};
}

std::string_view unpadded(std::string_view text) {
  for (std::size_t size = 0; size != text.size();) {
    size = text.size();
    if (text.starts_with(' ') || text.starts_with('\t')) text.remove_prefix(1);
    if (text.ends_with(' ') || text.ends_with('\t')) text.remove_suffix(1);
    if (text.starts_with(no_break_space)) text.remove_prefix(no_break_space.size());
    if (text.ends_with(no_break_space)) text.remove_suffix(no_break_space.size());
  }
  return text;
}

bool is_null_field(std::string_view field, const Dialect& dialect) {
  if (dialect.cells != Cells::tidied) return false;
  field = unpadded(field);
  return field == "NULL" || field == "\\N" || (field.size() == 1 && field[0] == '\0');
}

void append_field(std::string& line, std::string_view text, char separator, bool is_quoted) {
  is_quoted |=
      std::ranges::any_of(text, [&](char c) { return c == '"' || ends_field(c, {separator}); });
  if (is_quoted) line += '"';
  for (const char c : text) line.append(c == '"' ? 2 : 1, c);
  if (is_quoted) line += '"';
}

bool is_formula(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
  if (text.starts_with('\t') || text.starts_with('\r')) return true;
  const std::size_t first = text.find_first_not_of(" \n");
  return first != std::string_view::npos &&
         std::string_view("=+-@").find(text[first]) != std::string_view::npos &&
         !is_plain_number(text);
}

std::string_view field_text(std::string_view field, const Dialect& dialect, std::string& scratch) {
  if (dialect.cells == Cells::tidied) field = unpadded(field);
  // Files that were joined have a mark where each began, before any quote.
  while (dialect.is_untidy && field.starts_with(byte_order_mark))
    field = unpadded(field.substr(byte_order_mark.size()));
  while (dialect.is_untidy && field.ends_with(byte_order_mark))
    field = unpadded(field.substr(0, field.size() - byte_order_mark.size()));
  const bool is_quoted = dialect.quotes && field.starts_with('"');
  std::string_view text = is_quoted ? without_quotes(field, scratch) : field;
  if (dialect.cells == Cells::escaped && text.starts_with('\'') && is_formula(text)) {
    text.remove_prefix(1);
  }
  if (dialect.cells != Cells::tidied) return text;
  // Quotes that the text has no other need of are there to keep its padding.
  const bool keeps_padding = is_quoted && std::ranges::none_of(text, [&](char c) {
                               return c == '"' || ends_field(c, dialect);
                             });
  if (!keeps_padding) text = unpadded(text);
  const bool is_trimmed = dialect.is_untidy && !keeps_padding && !text.empty();
  if (is_ascii(text))
    return is_trimmed && (text.front() < ' ' || text.back() < ' ') ? trimmed(text) : text;
  scratch = dialect.is_untidy ? composed(without_invisibles(text)) : composed(text);
  return is_trimmed ? trimmed(scratch) : scratch;
}

}  // namespace starmerge
