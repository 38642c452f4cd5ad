#pragma once

#include <string>
#include <string_view>

#include "model/refusal.hpp"
#include "tools/tables/table_settings.hpp"

namespace starmerge {

class TextFile;

struct Dialect {
  char separator = ',';
  bool quotes = true;
  Cells cells = Cells::tidied;
  /// Whether invisible characters go. starmerge's own files keep them.
  bool is_untidy = false;
};

/// A stretch of a file in memory. A line break and a few spare bytes follow `end()`, so that a scan
/// needs no other bound.
class TextWindow {
 public:
  void load(const TextFile& file, std::size_t offset, std::size_t count);

  const char* begin() const { return bytes_.data(); }
  const char* end() const { return begin() + size_; }
  std::size_t offset_of(const char* at) const {
    return offset_ + static_cast<std::size_t>(at - begin());
  }

  /// Whether the file goes on after `end()`.
  bool is_cut() const { return is_cut_; }

  /// The start of the line after the one that holds `at`; beyond `end()` if there is none.
  const char* next_line(const char* at) const {
    while (*at != '\n' && *at != '\r') ++at;
    return at + (*at == '\r' && at[1] == '\n' ? 2 : 1);
  }

 private:
  std::string bytes_;
  std::size_t offset_ = 0;
  std::size_t size_ = 0;
  bool is_cut_ = false;
};

enum class QuoteFlaw { none, never_closed, text_follows };

struct FieldEnd {
  /// The separator or line break after the field, or where its flaw showed.
  const char* at;
  QuoteFlaw flaw = QuoteFlaw::none;
};

/// Finds the end of the field that starts at `start`.
FieldEnd scan_field(const char* start, const TextWindow& window, const Dialect& dialect);

/// For a flawed field that starts at `place`.
Refusal quote_refusal(const std::string& place, QuoteFlaw flaw, std::string_view field);

/// The text of a whole field without a flaw. It may lie in `scratch`.
std::string_view field_text(std::string_view field, const Dialect& dialect, std::string& scratch);

/// Whether the field stands for an empty cell although it has text: a bare `NULL`, `\N` or NUL.
bool is_null_field(std::string_view field, const Dialect& dialect);

/// Appends a field that has this text, in quotes if it needs them or `is_quoted`.
void append_field(std::string& line, std::string_view text, char separator, bool is_quoted = false);

/// Without the spaces, tabs and no-break spaces around it.
std::string_view unpadded(std::string_view text);

/// Whether a spreadsheet would run the text, once any apostrophes before it are gone.
bool is_formula(std::string_view text);

}  // namespace starmerge
