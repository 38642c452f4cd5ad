#include "tools/tables/csv/row_sieve.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "tools/support/text/encoding.hpp"
#include "tools/support/text/local_spellings.hpp"

namespace starmerge {
namespace {

constexpr std::size_t usual_row_bytes = std::size_t{1} << 15U;
constexpr std::size_t usual_row_sample = 200;
constexpr std::size_t rows_of_a_block = 256;
constexpr std::size_t most_doubted_rows = 3;

/// A comma if any text can only be read so, or if nothing shows a point between semicolons.
char likely_decimal_mark(CsvChunk& head, char separator) {
  for (const std::string_view text : head.texts()) {
    const auto amount = split_amount(text);
    const std::string number = amount ? amount->number : std::string(text);
    const bool has_point = plain_number(number, '.').has_value();
    if (has_point != plain_number(number, ',').has_value()) return has_point ? '.' : ',';
  }
  for (std::size_t row = 0; row < head.rows(); ++row) {
    const auto shows_point = [](Code cell) { return cell.is_packed() && cell.scale() % 3 != 0; };
    if (std::ranges::any_of(head.cells_of(row), shows_point)) return '.';
  }
  return separator == ';' ? ',' : '.';
}

}  // namespace

std::string RowSieve::start_of_line(std::size_t offset) const {
  constexpr std::size_t most_bytes = 100;
  std::string text;
  file_.read(offset, most_bytes, text);
  text.resize(std::min(text.size(), text.find_first_of("\r\n")));
  while (!is_utf8(text)) text.pop_back();
  return text;
}

bool RowStretches::holds(std::size_t offset) const {
  const auto found =
      std::ranges::lower_bound(ascending, offset, {}, [](const auto& one) { return one.second; });
  return found != ascending.end() && found->first <= offset;
}

RowSieve::RowSieve(const TextFile& file, const CsvLayout& layout, const TableSettings& settings)
    : file_(file),
      layout_(layout),
      sifts_cells_(settings.may_be_untidy() || settings.is_edited),
      sifts_rows_(sifts_cells_ && !settings.keep_rows),
      no_data_(settings.answers.no_data),
      numbers_(layout.names.size()),
      block_(layout.names.size()),
      totals_(layout.names.size()) {
  if (!sifts_cells_) return;
  std::set<std::string> texts;
  for (const auto& [name, type] : settings.types) {
    if (type == ColumnType::text) texts.insert(folded(name));
  }
  for (std::size_t i = 0; i < layout.names.size(); ++i) {
    header_.push_back(i < layout.header.size() ? folded(layout.header[i]) : "");
    if (first_name_.empty() && !header_[i].empty()) first_name_ = layout.header[i];
    is_declared_text_.push_back(settings.cells != Cells::tidied ||
                                texts.contains(folded(layout.names[i])));
  }
  learn_usual_row(settings);
}

void RowSieve::learn_usual_row(const TableSettings& settings) {
  CsvChunk head(file_, layout_);
  head.parse(layout_.rows_offset, std::min(file_.size(), layout_.rows_offset + usual_row_bytes));
  decimal_mark_ = settings.decimal.value_or(likely_decimal_mark(head, layout_.dialect.separator));
  if (decimal_mark_ == ',') places_[3] = 1;
  see_texts(head);

  std::set<std::size_t> after_blanks;
  for (const CsvChunk::Aside& aside : head.asides()) {
    if (aside.fields == 0) after_blanks.insert(aside.rows_before);
  }
  is_double_spaced_ = head.rows() > 3 && after_blanks.size() + 1 >= head.rows();
  std::vector<SeenRow> sample;
  for (std::size_t i = 0; i < std::min(head.rows(), usual_row_sample); ++i) {
    SeenRow row = see_row(head.cells_of(i));
    const auto count = [&](CellForm form) {
      return std::ranges::count(row, form, &SeenCell::form);
    };
    const bool is_lone_text = count(CellForm::empty) + 1 == std::ssize(row) && row.size() > 1 &&
                              count(CellForm::words) == 1;
    if (is_lone_text || order_as_header(row)) continue;
    // Another table may start here.
    if (sample.size() > 1 && !is_double_spaced_ && count(CellForm::number) == 0 &&
        (after_blanks.contains(i) || after_blanks.contains(i - 1)))
      break;
    for (SeenCell& cell : row) {
      if (is_error_value(cell.text)) cell = {};
    }
    sample.push_back(std::move(row));
  }
  usual_ = UsualRow(sample, layout_.names.size());
}

void RowSieve::see_texts(const CsvChunk& chunk) {
  seen_.resize(chunk.texts().size());
  for (std::size_t i = 1; i < seen_.size(); ++i) {
    const std::string_view text = chunk.texts()[i];
    seen_[i] = see_cell(text, decimal_mark_);
    seen_[i].is_notable = text == first_name_ || is_error_value(text);
  }
}

SeenRow RowSieve::see_row(std::span<const Code> cells) const {
  SeenRow row;
  row.reserve(cells.size());
  for (const Code cell : cells) {
    row.push_back(cell.is_packed() ? SeenCell{CellForm::number, number_of(cell)}
                                   : seen_[cell.index()]);
  }
  return row;
}

void RowSieve::sift(CsvChunk& chunk) {
  if (sifts_cells_) see_texts(chunk);
  std::vector<std::size_t> removed;
  std::size_t row = 0;
  for (const CsvChunk::Aside& aside : chunk.asides()) {
    sift_rows(chunk, std::exchange(row, aside.rows_before), aside.rows_before, removed);
    take_aside(chunk, aside);
  }
  sift_rows(chunk, row, chunk.rows(), removed);
  chunk.remove(removed);
  if (!sifts_rows_ || chunk.rows() == 0) return;
  const Code first = chunk.cells_of(chunk.rows() - 1).front();
  last_row_ = {chunk.offset_of(chunk.rows() - 1),
               std::string(first.is_packed() ? "" : seen_[first.index()].text)};
}

// Three ways to one verdict, each slower and more general than the one before.
void RowSieve::sift_rows(CsvChunk& chunk, std::size_t row, std::size_t end,
                         std::vector<std::size_t>& removed) {
  for (; sifts_cells_ && !sifts_rows_ && row < end; ++row)
    empty_errors(chunk.cells_of(row), chunk.offset_of(row));
  while (sifts_rows_ && row < end) {
    const std::size_t stop = std::min(end, row + rows_of_a_block);
    if (stop - row == rows_of_a_block && may_hurry() &&
        passes_as_a_block(chunk.cells_of(row).data()))
      row = stop;
    for (; row < stop; ++row) {
      if (may_hurry() && passes_at_a_glance(chunk.cells_of(row))) continue;
      if (!keeps_row(chunk.cells_of(row), chunk.offset_of(row))) removed.push_back(row);
    }
  }
}

bool RowSieve::passes_as_a_block(const Code* cells) {
  const std::size_t columns = block_.size();
  for (std::size_t i = 0; i < columns; ++i) {
    bool is_usual = true;
    const auto number_in = [&](std::size_t row) {
      const Code cell = cells[row * columns + i];
      if (cell.is_packed()) [[likely]]
        return number_of(cell);
      const SeenCell& seen = seen_[cell.index()];
      is_usual = is_usual && !seen.is_notable && usual_.pattern_of(i, seen.form) == 0;
      return seen.number;
    };
    // Two sums, so that an addition need not wait for the one before.
    ColumnSums even;
    ColumnSums odd;
    for (std::size_t row = 0; row < rows_of_a_block; row += 2) {
      even.add(number_in(row));
      odd.add(number_in(row + 1));
    }
    if (!is_usual) return false;
    even.add(odd);
    block_[i] = even;
  }
  return totals_.add_if_small(block_, rows_of_a_block);
}

bool RowSieve::passes_at_a_glance(std::span<const Code> cells) {
  std::uint64_t pattern = 0;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const Code cell = cells[i];
    if (cell.is_packed()) {
      numbers_[i] = number_of(cell);
    } else {
      if (seen_[cell.index()].is_notable) return false;
      numbers_[i] = seen_[cell.index()].number;
      pattern |= usual_.pattern_of(i, seen_[cell.index()].form);
    }
    if (totals_.stands_out(i, numbers_[i])) return false;
  }
  return totals_.add_if_usual(numbers_, pattern);
}

bool RowSieve::keeps_row(std::span<Code> cells, std::size_t offset) {
  if (takes_as_header(see_row(cells), offset)) return false;
  if (!order_.empty()) {
    const std::vector<Code> fields(cells.begin(), cells.end());
    for (std::size_t i = 0; i < cells.size(); ++i) cells[i] = fields[order_[i]];
  }
  empty_errors(cells, offset);
  const SeenRow row = see_row(cells);
  const RowSigns signs = usual_.signs_of(row);
  if (const auto kind = judge(row, signs, offset, false)) {
    leave_out(*kind, signs.label, offset);
    return false;
  }
  if (ragged_) refuse_ragged();
  follows_header_ = follows_break_ = false;
  last_left_out_.reset();
  return true;
}

void RowSieve::take_aside(const CsvChunk& chunk, const CsvChunk::Aside& aside) {
  if (aside.fields == 0) {
    if (!sifts_rows_ || is_double_spaced_) return;
    follows_break_ = true;
    totals_.add_break();
    return;
  }
  const std::size_t offset = chunk.offset_of(aside);
  const bool was_apart = follows_break_ && !ragged_;
  const auto earlier = ragged_;
  if (!ragged_) ragged_.emplace(offset, chunk.ragged_refusal(aside));
  if (!sifts_rows_) refuse_ragged();
  const std::vector<std::string> fields = chunk.fields_of(aside);
  SeenRow row(std::max(fields.size(), header_.size()));
  for (std::size_t i = 0; i < fields.size(); ++i) row[i] = see_cell(fields[i], decimal_mark_);
  if (takes_as_header(row, offset)) return;
  const RowSigns signs = usual_.signs_of(row);
  const auto kind = judge(row, signs, offset, true);
  if (!kind) refuse_ragged();
  // Between rows of data, it may be the rest of a value that holds a line break.
  if (kind != Kind::note || was_apart) ragged_ = earlier;
  leave_out(*kind, signs.label, offset);
}

void RowSieve::empty_errors(std::span<Code> cells, std::size_t offset) {
  for (std::size_t i = 0; i < cells.size() && other_table_width_ == 0; ++i) {
    if (cells[i].is_packed() || is_declared_text_[i]) continue;
    const std::string_view text = seen_[cells[i].index()].text;
    // In the first column, `nan` is more likely the code of something.
    if (!is_error_value(text) || (i == 0 && text == "nan")) continue;
    if (errors_++ == 0) first_error_ = {offset, std::string(text)};
    cells[i] = {};
  }
}

void RowSieve::leave_out(Kind kind, std::string_view label, std::size_t offset) {
  constexpr std::size_t most_named_lines = 6;
  Notice& notice = notices_[kind];
  if (notice.rows++ == 0) notice.label = label;
  if (last_left_out_ != kind && notice.offsets.size() < most_named_lines)
    notice.offsets.push_back(offset);
  if (!last_left_out_) left_out_.ascending.emplace_back(offset, offset);
  left_out_.ascending.back().second = offset;
  last_left_out_ = kind;
  follows_break_ = kind != Kind::heading && kind != Kind::units;
  if (kind != Kind::totals) totals_.add_break(kind == Kind::heading);
}

void RowSieve::refuse_ragged() const {
  throw Refusal(file_.place_at(ragged_->first), ragged_->second.problem, ragged_->second.remedy);
}

void RowSieve::report(Findings& findings) {
  if (errors_ > 0) {
    findings.push_back({{file_.place_at(first_error_.offset)},
                        found::ErrorCells{first_error_.label, errors_},
                        Remedy::declare_text});
  }
  for (const auto& [kind, notice] : notices_) {
    const std::vector<std::size_t> lines = file_.lines_at(notice.offsets);
    findings.push_back(
        {{file_.place_at(notice.offsets.front())},
         found::RowsLeftOut{kind, notice.label, notice.rows, {lines.begin() + 1, lines.end()}},
         Remedy::keep_rows});
  }
  if (!sifts_rows_) return;
  totals_.add_break();
  std::vector<RowMention> suspects = totals_.suspects();
  if (last_row_ && is_total_word(last_row_->label)) suspects.push_back(*last_row_);
  for (const auto& [offset, label] : suspects) doubts_[offset] = {label};
  std::size_t count = 0;
  for (auto& [offset, row] : doubts_) {
    if (count++ == most_doubted_rows) break;
    row.line = start_of_line(offset);
    findings.push_back({{file_.place_at(offset)}, row, Remedy::remove_row});
  }
}

}  // namespace starmerge
