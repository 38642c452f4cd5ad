#include "tools/engines/spool.hpp"

#include <charconv>

#include <fmt/format.h>

#include "tools/formats/csv/packed_numerals.hpp"
#include "tools/text/scanner.hpp"

namespace starmerge {
namespace {

/// DuckDB computes on more with a type that is twice as wide.
constexpr unsigned most_typed_digits = 18;
constexpr std::uint32_t text_form = 1U << most_typed_digits;

/// The bit of its scale if an exact type would give this text back, and else `text_form`.
std::uint32_t form_of(std::string_view text) {
  Scanner scanner{text};
  const bool is_negative = scanner.take("-");
  const std::string_view whole = scanner.digits();
  const std::string_view fraction = scanner.take(".") ? scanner.digits() : std::string_view{};
  const bool is_plain = scanner.rest.empty() && !whole.empty() && !text.ends_with('.') &&
                        (whole[0] != '0' || whole.size() == 1) &&
                        whole.size() + fraction.size() <= most_typed_digits &&
                        !(is_negative && text.find_first_not_of("-0.") == std::string_view::npos);
  return is_plain ? 1U << fraction.size() : text_form;
}

}  // namespace

Spool::Spool(Engine& engine, std::size_t width)
    : engine_(engine),
      spooled_{engine.scratch.new_path(), {"BIGINT"}},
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
  constexpr std::size_t enough_bytes = 1U << 20U;
  const std::size_t room_for_numerals = 24 * (columns_.size() + 1);
  std::size_t used = 0;
  const auto room = [&](std::size_t bytes) {
    if (buffer_.size() < used + bytes) buffer_.resize(2 * (used + bytes));
    return buffer_.data() + used;
  };
  Dictionary::Scratch scratch{};
  for (Row row = 0, count = rows.rows(); row < count; ++row) {
    const std::size_t start = used;
    char* out = room(room_for_numerals);
    out = std::to_chars(out, out + 20, ++rows_).ptr;
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const Code cell = rows.columns[i].cells[row];
      Seen& seen = columns_[i];
      *out++ = ',';
      if (is_short_packed(cell)) {
        seen.forms |= 1U << cell.scale();
        out = write_packed(cell, out);
      } else if (cell.empty()) {
        seen.has_empty_cells = true;
      } else {
        const std::string_view text = dictionary.spell(cell, scratch);
        used = static_cast<std::size_t>(out - buffer_.data());
        out = spell(text, seen, room(3 * text.size() + room_for_numerals));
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
    if (seen.forms < text_form && std::has_single_bit(seen.forms))
      value.scale = std::countr_zero(seen.forms);
    spooled_.types.push_back(!value.scale ? engine_.sql.text_type()
                             : value.scale == 0
                                 ? "BIGINT"
                                 : fmt::format("DECIMAL({}, {})", most_typed_digits, *value.scale));
    const auto decode = [&](unsigned byte) {
      if (seen.escaped[byte])
        value.sql = fmt::format("replace({}, '%{:02X}', chr({}))", value.sql, byte, byte);
    };
    for (unsigned byte = 0; byte < seen.escaped.size(); ++byte) {
      if (byte != '%') decode(byte);
    }
    decode('%');
    table.columns.push_back(std::move(value));
  }
  table.from = engine_.load(spooled_);
  return table;
}

}  // namespace starmerge
