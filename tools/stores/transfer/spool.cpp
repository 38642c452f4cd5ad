#include "tools/stores/transfer/spool.hpp"

#include <charconv>
#include <chrono>

#include <fmt/format.h>

#include "tools/support/text/scanner.hpp"
#include "tools/tables/csv/packed_numerals.hpp"

namespace starmerge {
namespace {

/// Exact types of 4 and of 8 bytes hold so many digits.
constexpr unsigned narrow_digits = 9;
constexpr unsigned wide_digits = 18;

// After the bits for the scales of numerals.
constexpr std::uint32_t wide_form = 1U << wide_digits;
constexpr std::uint32_t date_form = wide_form << 1U;
constexpr std::uint32_t text_form = date_form << 1U;

/// Only from 1600 on, where all engines have one calendar.
bool is_iso_date(std::string_view text) {
  if (text.size() != 10 || text[4] != '-' || text[7] != '-') return false;
  unsigned number = 0;
  for (const std::size_t i : {0U, 1U, 2U, 3U, 5U, 6U, 8U, 9U}) {
    if (text[i] < '0' || text[i] > '9') return false;
    number = 10 * number + static_cast<unsigned>(text[i] - '0');
  }
  using namespace std::chrono;
  return number >= 16000000 &&
         (year(static_cast<int>(number / 10000)) / month(number / 100 % 100) / day(number % 100))
             .ok();
}

/// The type that would give this text back.
std::uint32_t form_of(std::string_view text) {
  if (is_iso_date(text)) return date_form;
  Scanner scanner{text};
  const bool is_negative = scanner.take("-");
  const std::string_view whole = scanner.digits();
  const std::string_view fraction = scanner.take(".") ? scanner.digits() : std::string_view{};
  const std::size_t digits = whole.size() + fraction.size();
  const bool is_plain = scanner.rest.empty() && !whole.empty() && !text.ends_with('.') &&
                        (whole[0] != '0' || whole.size() == 1) && digits <= wide_digits &&
                        (!is_negative || text.find_first_not_of("-0.") != std::string_view::npos);
  return is_plain ? 1U << fraction.size() | (digits > narrow_digits ? wide_form : 0) : text_form;
}

/// Sets the form of `cell`, and gives the name of its type.
std::string type_for(std::uint32_t forms, SqlValue& cell, const SqlDialect& sql) {
  cell.is_date = forms == date_form;
  if (cell.is_date) return "DATE";
  if (forms >= date_form || !std::has_single_bit(forms & ~wide_form)) return sql.text_type();
  const bool is_wide = (forms & wide_form) != 0;
  cell.scale = std::countr_zero(forms);
  if (cell.scale == 0) return is_wide ? "BIGINT" : "INTEGER";
  return fmt::format("DECIMAL({}, {})", is_wide ? wide_digits : narrow_digits, *cell.scale);
}

std::string decoded(std::string text, const std::bitset<128>& escaped, const SqlDialect& sql) {
  // Spark's time to plan grows with each call, wherever the column is named.
  if (escaped.any() && sql.kind == SqlDialect::spark)
    return fmt::format("url_decode(replace({}, '+', '%2B'))", text);
  const auto decode = [&](unsigned byte) {
    if (escaped[byte]) text = fmt::format("replace({}, '%{:02X}', chr({}))", text, byte, byte);
  };
  for (unsigned byte = 0; byte < escaped.size(); ++byte) {
    if (byte != '%') decode(byte);
  }
  decode('%');
  return text;
}

}  // namespace

Spool::Spool(Engine& engine, std::size_t width)
    : engine_(engine),
      spooled_{engine.scratch.new_path(), {"INTEGER"}},
      file_(spooled_.path),
      columns_(width) {}

char* Spool::spell(std::string_view text, Seen& seen, char* out) {
  if (seen.forms < text_form) seen.forms |= form_of(text);
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte > ',' ? byte != '\\' : byte >= ' ' && c != ',' && c != '"' && c != '%') {
      *out++ = c;
    } else {
      seen.escaped.set(byte);
      out = fmt::format_to(out, "%{:02X}", byte);
    }
  }
  return out;
}

void Spool::add(const Table<Code>& rows, const Dictionary& dictionary) {
  engine_.check_start(false);
  constexpr std::size_t enough_bytes = 1U << 20U;
  const std::size_t room_for_numerals = 24 * (columns_.size() + 1);
  std::vector<Cursor> cursors;
  cursors.reserve(columns_.size());
  for (Seen& seen : columns_) cursors.push_back({rows.columns[cursors.size()].cells.data(), seen});
  std::size_t used = 0;
  const auto room = [&](std::size_t bytes) {
    if (buffer_.size() < used + bytes) buffer_.resize(2 * (used + bytes));
    return buffer_.data() + used;
  };
  Dictionary::Scratch scratch{};
  for (Row row = 0, count = rows.rows(); row < count; ++row) {
    const std::size_t start = used;
    char* out = room(room_for_numerals);
    out = std::to_chars(out, out + 20, static_cast<Row>(++rows_)).ptr;
    for (Cursor& column : cursors) {
      const Code cell = column.cells[row];
      *out++ = ',';
      if (is_short_packed(cell)) {
        column.seen.forms |= 1U << cell.scale();
        out = write_packed(cell, out);
      } else if (cell.empty()) {
        column.seen.has_empty_cells = true;
      } else {
        const std::string_view text = dictionary.spell(cell, scratch);
        used = static_cast<std::size_t>(out - buffer_.data());
        char* const begin = room(3 * text.size() + room_for_numerals);
        out = cell == column.plain ? std::ranges::copy(text, begin).out
                                   : spell(text, column.seen, begin);
        if (begin + text.size() == out) column.plain = cell;
      }
    }
    *out++ = '\n';
    used = static_cast<std::size_t>(out - buffer_.data());
    spooled_.longest_line = std::max(spooled_.longest_line, used - start);
    if (used >= enough_bytes) file_.write({buffer_.data(), std::exchange(used, 0)});
  }
  file_.write({buffer_.data(), used});
}

SqlTable Spool::finish() {
  file_.close();
  SqlTable table{&engine_, "", {}, "n", true};
  for (const Seen& seen : columns_) {
    if (seen.escaped[0] && engine_.sql.kind == SqlDialect::postgresql) {
      throw EngineLimit("the engine postgresql",
                        "a value has the character NUL, which it cannot hold",
                        "Remove that, or use another engine and a folder as the output");
    }
    SqlValue value{column_at(table.columns.size()), std::nullopt, seen.has_empty_cells};
    spooled_.types.push_back(type_for(seen.forms, value, engine_.sql));
    value.sql = decoded(value.sql, seen.escaped, engine_.sql);
    table.columns.push_back(std::move(value));
  }
  table.from = engine_.load(spooled_);
  return table;
}

}  // namespace starmerge
