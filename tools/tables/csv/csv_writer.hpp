#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "model/dictionary.hpp"
#include "model/table.hpp"
#include "tools/tables/table_settings.hpp"

namespace starmerge {

/// Writes tables as RFC 4180 text with a header and LF. The dictionary must not grow meanwhile.
class CsvWriter {
 public:
  using Sink = std::function<void(std::string_view)>;

  CsvWriter(const Dictionary& dictionary, bool escape_formulas);

  /// Hands the text to `sink` piece by piece, in order.
  void write(const Table<Code>& table, const Sink& sink);

  /// How all that was written must be read, to come back unchanged. `tidied` when that changes
  /// nothing, so that the files may then be edited and saved in any way.
  Cells cells() const;

 private:
  /// Some rows on their way out. The text of those before `next` is the start of `buffer`.
  struct Piece {
    Row next = 0;
    Row end = 0;
    std::string buffer;
    std::size_t bytes = 0;
    unsigned needed = 0;
  };
  void spell_rows(const Table<Code>& table, Piece& piece) const;

  const Dictionary& dictionary_;
  bool escape_formulas_;
  /// What each entry of the dictionary needs, and what any text that was written needed.
  std::vector<std::uint8_t> needs_;
  unsigned needed_ = 0;
};

}  // namespace starmerge
