#include "tools/tables/csv/csv_chunk.hpp"

#include <fmt/format.h>

#include "tools/support/text/wording.hpp"
#include "tools/tables/csv/packed_numerals.hpp"
#include "tools/tables/limits.hpp"

namespace starmerge {
namespace {

// How far beyond its limit a chunk's last row is first expected to reach.
constexpr std::size_t usual_overhang = max_row_bytes >> 12U;

}  // namespace

void CsvChunk::parse(std::size_t begin, std::size_t limit) {
  for (std::size_t overhang = usual_overhang;; overhang *= 16) {
    window_.load(file_, begin, limit - begin + overhang);
    if (parse_rows(window_.begin(), limit)) return;
    if (!flaw_ && overhang < max_row_bytes) continue;
    if (!flaw_) flaw_ = field_too_long("");
    return;
  }
}

void CsvChunk::require_whole() const {
  if (!flaw_) return;
  throw Refusal(file_.place_at(window_.offset_of(stopped_at_)), flaw_->problem, flaw_->remedy);
}

void CsvChunk::guess(std::size_t from, std::size_t limit) {
  window_.load(file_, from - 1, limit - from + usual_overhang);
  if (!parse_rows(window_.next_line(window_.begin()), limit)) begin_.reset();
}

std::vector<std::string> CsvChunk::fields_of(const Aside& aside) const {
  std::vector<std::string> fields;
  std::string scratch;
  for (const char* at = aside.text.data(); fields.size() < std::min(aside.fields, max_columns);) {
    const char* const end = scan_field(at, window_, layout_.dialect).at;
    fields.emplace_back(field_text({at, end}, layout_.dialect, scratch));
    at = end + 1;
  }
  return fields;
}

void CsvChunk::remove(const std::vector<std::size_t>& rows) {
  if (rows.empty()) return;
  std::size_t kept = rows.front();
  auto next = rows.begin();
  for (std::size_t row = kept; row < row_starts_.size(); ++row) {
    if (next != rows.end() && *next == row) {
      ++next;
      continue;
    }
    std::ranges::copy(cells_of(row), cells_of(kept).begin());
    row_starts_[kept++] = row_starts_[row];
  }
  row_starts_.resize(kept);
}

void CsvChunk::append_to(Table<Code>& table, Dictionary& dictionary) {
  std::vector<Code> codes;
  codes.reserve(texts_.size());
  for (const std::string_view text : texts_) codes.push_back(dictionary.intern(text));
  const std::size_t columns = table.columns.size();
  one_column_.resize(rows());
  for (std::size_t column = 0; column < columns; ++column) {
    for (std::size_t row = 0; row < one_column_.size(); ++row) {
      const Code cell = cells_[row * columns + column];
      one_column_[row] = cell.is_packed() ? cell : codes[cell.index()];
    }
    auto& all = table.columns[column].cells;
    all.insert(all.end(), one_column_.begin(), one_column_.end());
  }
}

bool CsvChunk::parse_rows(const char* at, std::size_t limit) {
  row_starts_.clear();
  asides_.clear();
  texts_.assign(1, "");
  respelled_.clear();
  codes_by_field_.clear();
  flaw_.reset();
  begin_ = window_.offset_of(at);
  const char* const stop = window_.begin() + (limit - window_.offset_of(window_.begin()));
  const char separator = layout_.dialect.separator;
  const std::size_t columns = layout_.names.size();
  above_.assign(columns + 1, {});
  std::size_t used = 0;
  while (at < stop) {
    if (cells_.size() < used + columns) cells_.resize(2 * (used + columns));
    Code* const row = cells_.data() + used;
    const char* const start = at;
    std::size_t fields = 0;
    std::size_t reach = 0;
    for (;; ++at) {
      const char* const field = at;
      Code cell = read_packed(at);
      if (cell.empty() || (*at != separator && *at != '\n' && *at != '\r')) {
        KnownField& above = above_[std::min(fields, columns)];
        if (!above.stands_at(field, window_.end())) {
          const char* const end = parse_field(field, above.cell);
          if (end == nullptr) return false;
          above.with_its_end = {field, end + 1};
        }
        cell = above.cell;
        at = field + above.with_its_end.size() - 1;
      }
      if (fields < columns) row[fields] = cell;
      ++fields;
      if (!cell.empty()) reach = fields;
      if (*at != separator) break;
    }
    const std::string_view text(start, at);
    stopped_at_ = start;
    if (window_.is_cut() && at + 1 >= window_.end()) return false;
    at = window_.next_line(at);
    if (reach == 0 && is_blank(text)) fields = 0;
    if (fields != layout_.width || reach > columns) {
      asides_.push_back({rows(), text, fields});
      continue;
    }
    used += columns;
    row_starts_.push_back(start);
  }
  end_ = window_.offset_of(at);
  return true;
}

// Returns the end of the field, or null to stop.
const char* CsvChunk::parse_field(const char* at, Code& cell) {
  cell = {};
  const FieldEnd end = scan_field(at, window_, layout_.dialect);
  const std::string_view field(at, end.at);
  stopped_at_ = at;
  if (window_.is_cut() && end.at == window_.end()) return nullptr;
  if (end.flaw != QuoteFlaw::none) {
    flaw_ = quote_refusal("", end.flaw, field);
    return nullptr;
  }
  if (field.empty()) return end.at;
  if (field.front() == '"' && field.back() == '"' && layout_.dialect.quotes) {
    cell = Code::packed(field.substr(1, field.size() - 2));
    if (!cell.empty()) return end.at;
  }
  const auto [known, is_new] = codes_by_field_.try_emplace(field);
  if (is_new && !is_null_field(field, layout_.dialect)) {
    std::string scratch;
    const std::string_view text = field_text(field, layout_.dialect, scratch);
    if (text.size() > max_field_bytes) {
      flaw_ = field_too_long("");
      return nullptr;
    }
    if (!text.empty()) {
      known->second = Code::entry(static_cast<std::uint32_t>(texts_.size()));
      texts_.push_back(scratch.empty() ? text : respelled_.emplace_back(text));
    }
  }
  cell = known->second;
  return end.at;
}

// Of a row whose cells are all empty.
bool CsvChunk::is_blank(std::string_view row) const {
  if (layout_.dialect.cells != Cells::tidied) return row.empty() && layout_.width > 1;
  const bool spells_out_a_null =
      row.find('N') != std::string_view::npos || row.find('\0') != std::string_view::npos;
  return !spells_out_a_null;
}

Refusal CsvChunk::ragged_refusal(const Aside& aside) const {
  const std::size_t fields = aside.fields;
  const std::size_t wanted = fields == layout_.width ? layout_.names.size() : layout_.width;
  return {"",
          fmt::format("the row {} has {} where {} {} expected", in_quotes(aside.text),
                      counted(fields, "field"), with_commas(wanted), wanted == 1 ? "is" : "are"),
          fields < wanted
              ? "Give it one field for each column, or remove it if it is no row of the table"
              : "Put quotes around a value that holds " +
                    in_quotes({&layout_.dialect.separator, 1}) + ", or name every column"};
}

}  // namespace starmerge
