#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace starmerge {

/// What a cell looks like, in any language. A code has a digit, as `A17` and `2024-01-31` do. Each
/// form is less strict than the one before it.
enum class CellForm : std::uint8_t { empty, number, code, words };

struct SeenCell {
  CellForm form = CellForm::empty;
  /// Near enough to tell sums by. It never reaches a table.
  double number = 0;
  /// A short numeral has none.
  std::string_view text{};
  /// An error, or what may start a header.
  bool is_notable = false;
};

using SeenRow = std::vector<SeenCell>;

/// `decimal_mark` decides what `1,234` and `1.234` are.
SeenCell see_cell(std::string_view text, char decimal_mark);

/// Whether it is `NaN`, or a spreadsheet's error in any language, such as `#N/A` or `#WERT!`.
bool is_error_value(std::string_view text);

/// Whether it is a word such as `Total` or `Summe`.
bool is_total_word(std::string_view text);

/// Whether it starts or ends with one, as `North Total` does.
bool has_total_word(std::string_view text);

/// Whether it reads as a remark rather than a name, as `Source: ERP` or `* estimated` do.
bool is_remark(std::string_view text);

/// How a row differs from the usual one of its table.
struct RowSigns {
  /// The lower half of the bits stands for the columns that it leaves empty though they are usually
  /// filled, and the upper half for those where it has a less strict form than is usual.
  std::uint64_t pattern = 0;
  std::size_t filled = 0;
  std::size_t numbers = 0;
  std::size_t gaps = 0;
  std::size_t misfits = 0;
  /// Its cells that are numbers or codes where those are usual.
  std::size_t fits = 0;
  bool starts_with_misfit = false;
  bool has_total_word = false;
  /// Its first cell that is no number, and the column of that.
  std::string_view label{};
  std::size_t label_column = 0;
};

/// The usual row of a table, as its first rows show it.
class UsualRow {
 public:
  UsualRow() = default;
  UsualRow(const std::vector<SeenRow>& sample, std::size_t columns);

  /// What such a cell adds to its row's `RowSigns::pattern`.
  std::uint64_t pattern_of(std::size_t column, CellForm form) const {
    return columns_[column].patterns[static_cast<std::size_t>(form)];
  }

  RowSigns signs_of(const SeenRow& row) const;

  CellForm form(std::size_t column) const { return columns_[column].form; }
  bool has_remarks(std::size_t column) const {
    return column < columns_.size() && columns_[column].has_remarks;
  }

  /// How many columns are usually filled.
  std::size_t filled() const { return filled_; }

 private:
  struct UsualCell {
    CellForm form = CellForm::words;
    bool has_remarks = false;
    std::array<std::uint64_t, 4> patterns{};
  };

  std::vector<UsualCell> columns_;
  std::size_t filled_ = 0;
};

}  // namespace starmerge
