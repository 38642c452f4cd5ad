#include "tools/tables/csv/csv_writer.hpp"

#include <algorithm>

#include "tools/support/system/parallel.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/local_spellings.hpp"
#include "tools/tables/csv/csv_fields.hpp"
#include "tools/tables/csv/packed_numerals.hpp"
#include "tools/tables/limits.hpp"

namespace starmerge {
namespace {

enum Need : std::uint8_t {
  needs_quotes = 1,
  needs_apostrophe = 2,
  /// Tidying could change it.
  needs_verbatim = 4,
  /// In a table of one column, it could pass for a row of several.
  needs_verbatim_if_alone = 8,
};

unsigned needs_of(std::string_view text, bool escape_formulas) {
  unsigned needs = 0;
  for (const char c : text) {
    if (c == ',' || c == '"' || c == '\n' || c == '\r') needs |= needs_quotes;
    if (c == ';' || c == '|' || c == '\t') needs |= needs_verbatim_if_alone;
    // A control character could make the file pass for UTF-16, or for a binary format.
    if (static_cast<unsigned char>(c) < ' ' && c != '\t' && c != '\n' && c != '\r') {
      needs |= needs_quotes | needs_verbatim;
    }
  }
  if (unpadded(text) != text || is_null_field(text, {}) || text.starts_with("\uFEFF")) {
    needs |= needs_quotes | needs_verbatim;
  }
  // It could pass for an underline or an escape.
  if (text.starts_with("--") || text.find('\\') != std::string_view::npos) needs |= needs_verbatim;
  if (is_local_number(text) || split_amount(text) || (!is_ascii(text) && composed(text) != text))
    needs |= needs_verbatim;
  if (escape_formulas && is_formula(text)) needs |= needs_quotes | needs_apostrophe;
  return needs;
}

// `out` must have room for twice the text and three bytes more.
char* write_text(std::string_view text, unsigned needs, char* out) {
  if ((needs & needs_quotes) == 0) return std::ranges::copy(text, out).out;
  *out++ = '"';
  if ((needs & needs_apostrophe) != 0) *out++ = '\'';
  for (const char c : text) out = std::fill_n(out, c == '"' ? 2 : 1, c);
  *out++ = '"';
  return out;
}

}  // namespace

CsvWriter::CsvWriter(const Dictionary& dictionary, bool escape_formulas)
    : dictionary_(dictionary),
      escape_formulas_(escape_formulas),
      needs_(dictionary.entries().size()) {
  constexpr std::size_t batch = 1U << 14U;
  parallel_for((needs_.size() + batch - 1) / batch, [&](std::size_t index) {
    for (std::size_t i = index * batch; i < std::min(needs_.size(), (index + 1) * batch); ++i) {
      needs_[i] = static_cast<std::uint8_t>(needs_of(dictionary.entries()[i], escape_formulas));
    }
  });
}

Cells CsvWriter::cells() const {
  if ((needed_ & needs_apostrophe) != 0) return Cells::escaped;
  return (needed_ & needs_verbatim) != 0 ? Cells::verbatim : Cells::tidied;
}

void CsvWriter::write(const Table<Code>& table, const Sink& sink) {
  if (table.columns.empty()) return;
  unsigned needed = 0;
  for (const auto& column : table.columns) {
    unsigned needs = needs_of(column.name, escape_formulas_);
    if (folded(column.name).starts_with("sep=")) needs |= needs_verbatim;
    needed |= needs;
    std::string field(2 * column.name.size() + 4, '\0');
    char* end = write_text(column.name, needs, field.data());
    *end++ = &column == &table.columns.back() ? '\n' : ',';
    sink({field.data(), end});
  }
  constexpr std::size_t cells_per_task = 1U << 16U;
  const std::size_t step = cells_per_task / table.columns.size() + 1;
  std::vector<Piece> lanes(in_order_lanes());
  const auto start = [&](std::size_t index) {
    Piece& piece = lanes[index % lanes.size()];
    piece.next = static_cast<Row>(index * step);
    piece.end = static_cast<Row>(std::min<std::size_t>(table.rows(), piece.next + step));
    spell_rows(table, piece);
  };
  const auto finish = [&](std::size_t index) {
    for (Piece& piece = lanes[index % lanes.size()];; spell_rows(table, piece)) {
      sink({piece.buffer.data(), piece.bytes});
      needed |= piece.needed;
      if (piece.next == piece.end) return;
    }
  };
  parallel_in_order((table.rows() + step - 1) / step, start, finish);
  if (table.columns.size() == 1 && (needed & needs_verbatim_if_alone) != 0)
    needed |= needs_verbatim;
  needed_ |= needed;
}

// Long texts could take any amount of memory, so it may stop before the piece's end.
void CsvWriter::spell_rows(const Table<Code>& table, Piece& piece) const {
  constexpr std::ptrdiff_t enough_bytes = 1U << 22U;
  constexpr std::size_t room_for_a_numeral = 24;
  std::vector<const Code*> columns;
  columns.reserve(table.columns.size());
  for (const auto& column : table.columns) columns.push_back(column.cells.data());
  const std::size_t row_room = columns.size() * room_for_a_numeral;
  std::string& buffer = piece.buffer;
  char* out = buffer.data();
  const char* full = out + buffer.size();
  const auto make_room = [&](std::size_t bytes) {
    if (bytes <= static_cast<std::size_t>(full - out)) return;
    const auto used = out - buffer.data();
    buffer.resize(2 * buffer.size() + bytes);
    out = buffer.data() + used;
    full = buffer.data() + buffer.size();
  };
  unsigned needed = 0;
  Dictionary::Scratch scratch{};
  while (piece.next < piece.end && out - buffer.data() < enough_bytes) {
    const Row row = piece.next++;
    make_room(row_room);
    const auto start = out - buffer.data();
    bool is_blank = true;
    for (const Code* const cells : columns) {
      const Code cell = cells[row];
      if (is_short_packed(cell)) {
        out = write_packed(cell, out);
      } else if (!cell.empty()) {
        const std::string_view text = dictionary_.spell(cell, scratch);
        const unsigned needs = cell.is_packed() ? 0 : needs_[cell.index()];
        needed |= needs;
        make_room(2 * text.size() + row_room);
        out = write_text(text, needs, out);
      }
      is_blank = is_blank && cell.empty();
      *out++ = ',';
    }
    --out;
    if (std::cmp_greater(out - buffer.data() - start, max_row_bytes))
      throw field_too_long("the result, row " + std::to_string(row + 1));
    if (is_blank) needed |= needs_verbatim;
    // Most readers would skip an empty line.
    if (is_blank && columns.size() == 1) out = write_text("", needs_quotes, out);
    *out++ = '\n';
  }
  piece.bytes = static_cast<std::size_t>(out - buffer.data());
  piece.needed = needed;
}

}  // namespace starmerge
