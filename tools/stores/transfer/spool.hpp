#pragma once

#include <bitset>

#include "model/dictionary.hpp"
#include "model/table.hpp"
#include "tools/stores/engines/engine.hpp"
#include "tools/support/system/files.hpp"

namespace starmerge {

/// Takes rows to an engine, through a file so plain that all three read it alike: whatever could
/// be a separator, a quote or a line break is written as `%2C` and the like.
class Spool {
 public:
  Spool(Engine& engine, std::size_t width);

  void add(const Table<Code>& rows, const Dictionary& dictionary);

  std::size_t rows() const { return rows_; }
  bool has_values(std::size_t column) const { return columns_[column].forms != 0; }

  /// Loads the rows, numbered from 1. A column of dates, or of plain numerals with one scale, gets
  /// that type.
  SqlTable finish();

 private:
  struct Seen {
    bool has_empty_cells = false;
    /// A bit for each scale of a numeral, and some for other forms.
    std::uint32_t forms = 0;
    std::bitset<128> escaped{};
  };

  struct Cursor {
    const Code* cells;
    Seen& seen;
    /// The last text that needed no escape. Facts often repeat the cell above.
    Code plain{};
  };

  static char* spell(std::string_view text, Seen& seen, char* out);

  Engine& engine_;
  SpoolFile spooled_;
  FileWriter file_;
  std::vector<Seen> columns_;
  std::size_t rows_ = 0;
  std::string buffer_;
};

}  // namespace starmerge
