#pragma once

#include <map>

#include "tools/tables/csv/csv_chunk.hpp"
#include "tools/tables/csv/totals.hpp"

namespace starmerge {

/// Stretches of a file, each by the offsets of its first and its last row.
struct RowStretches {
  std::vector<std::pair<std::size_t, std::size_t>> ascending;

  bool holds(std::size_t offset) const;
};

/// Takes out of a text table what is no data: repeated headers, units, totals, notes and further
/// tables, and cells that hold errors. It goes by the first rows and by those above, so a file of
/// any size passes once. docs/format.md has the rules.
class RowSieve {
 public:
  RowSieve(const TextFile& file, const CsvLayout& layout, const TableSettings& settings);

  /// Takes each chunk in its turn. Refuses a row that is kept and has the wrong number of fields.
  void sift(CsvChunk& chunk);

  /// After the last chunk: what was left out, and what was kept in doubt.
  void report(Findings& findings);

  const RowStretches& left_out() const { return left_out_; }

 private:
  using Kind = found::RowsLeftOut::Kind;

  struct Notice {
    std::string label;
    std::size_t rows = 0;
    /// Of the first few stretches.
    std::vector<std::size_t> offsets{};
  };

  void learn_usual_row(const TableSettings& settings);
  void see_texts(const CsvChunk& chunk);
  SeenRow see_row(std::span<const Code> cells) const;
  double number_of(Code packed) const { return packed.digits() * places_[packed.scale()]; }

  /// Whether the next rows follow data, and may pass by their cells alone.
  bool may_hurry() const {
    return !follows_header_ && !follows_break_ && order_.empty() && no_data_.empty();
  }
  std::string start_of_line(std::size_t offset) const;
  void sift_rows(CsvChunk& chunk, std::size_t row, std::size_t end,
                 std::vector<std::size_t>& removed);
  bool passes_as_a_block(const Code* cells);
  bool passes_at_a_glance(std::span<const Code> cells);
  bool keeps_row(std::span<Code> cells, std::size_t offset);
  void take_aside(const CsvChunk& chunk, const CsvChunk::Aside& aside);
  void empty_errors(std::span<Code> cells, std::size_t offset);

  // What a row is, in row_kinds.cpp.
  std::optional<std::vector<std::size_t>> order_as_header(const SeenRow& row) const;
  bool takes_as_header(const SeenRow& row, std::size_t offset);
  std::optional<Kind> judge(const SeenRow& row, const RowSigns& signs, std::size_t offset,
                            bool is_ragged);
  bool is_units(const SeenRow& row, const RowSigns& signs) const;
  int signs_of_another_header(const SeenRow& row, const RowSigns& signs, std::size_t offset) const;
  bool is_note(const RowSigns& signs, bool is_ragged) const;
  void doubt_if_odd(const RowSigns& signs, std::size_t offset, bool may_be_header);

  void leave_out(Kind kind, std::string_view label, std::size_t offset);
  [[noreturn]] void refuse_ragged() const;

  const TextFile& file_;
  const CsvLayout& layout_;
  bool sifts_cells_;
  bool sifts_rows_;
  Levels no_data_;
  /// The folded names of the file's header, and the first of them as it is written.
  std::vector<std::string> header_;
  std::string first_name_;
  std::vector<bool> is_declared_text_;
  char decimal_mark_ = '.';
  /// What the last digit of a packed numeral is worth, by its scale.
  std::array<double, Code::max_scale + 1> places_{1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7};
  UsualRow usual_;
  bool is_double_spaced_ = false;

  /// The texts of the chunk at hand.
  std::vector<SeenCell> seen_;
  std::vector<double> numbers_;
  TableSums block_;

  TotalsFinder totals_;
  /// For each column, its field since the last header. Empty while they are in order.
  std::vector<std::size_t> order_;
  /// What lies between this row and the last that was kept.
  bool follows_header_ = true;
  bool follows_break_ = false;
  /// Inside a second table: how many cells its header has.
  std::size_t other_table_width_ = 0;
  /// A ragged line that passes for a note only if no data follows it.
  std::optional<std::pair<std::size_t, Refusal>> ragged_;
  std::optional<RowMention> last_row_;

  RowStretches left_out_;
  std::optional<Kind> last_left_out_;
  std::map<Kind, Notice> notices_;
  std::map<std::size_t, found::TotalsRow> doubts_;
  RowMention first_error_;
  std::size_t errors_ = 0;
};

}  // namespace starmerge
