#pragma once

#include <string>
#include <vector>

#include "tools/reports/html.hpp"

namespace starmerge {

/// A table of printable text, for a terminal or a page. Of many rows it keeps the first.
class Grid {
 public:
  /// The columns from `first_number` on are set flush right.
  Grid(std::vector<std::string> headings, std::size_t first_number, std::size_t most_rows);

  void add(std::vector<std::string> row);
  bool empty() const { return count_ == 0; }

  /// Aligned lines after a blank one; nothing when there are no rows.
  std::string to_text() const;
  Html to_html() const;

 private:
  std::string rest() const;

  std::vector<std::vector<std::string>> lines_;
  std::size_t first_number_;
  std::size_t most_rows_;
  std::size_t count_ = 0;
};

}  // namespace starmerge
