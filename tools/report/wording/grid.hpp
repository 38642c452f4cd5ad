#pragma once

#include <string>
#include <vector>

#include "tools/support/text/wording.hpp"

namespace starmerge {

/// A table of printable text, for a terminal or a page. Of many rows it keeps the first.
class Grid {
 public:
  using Line = std::vector<std::string>;

  /// The columns from `first_number` on are set flush right.
  Grid(Line headings, std::size_t first_number, std::size_t most_rows)
      : lines_{std::move(headings)}, first_number_(first_number), most_rows_(most_rows) {}

  void add(Line row) {
    if (++count_ <= most_rows_) lines_.push_back(std::move(row));
  }

  bool empty() const { return count_ == 0; }
  bool is_number(std::size_t column) const { return column >= first_number_; }

  /// The headings, then the rows that were kept.
  const std::vector<Line>& lines() const { return lines_; }

  /// Such as `and 3 more`. Empty when all rows were kept.
  std::string rest() const {
    return count_ > most_rows_ ? "and " + with_commas(count_ - most_rows_) + " more" : "";
  }

 private:
  std::vector<Line> lines_;
  std::size_t first_number_;
  std::size_t most_rows_;
  std::size_t count_ = 0;
};

}  // namespace starmerge
