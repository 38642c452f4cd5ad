#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "tools/files/csv_layout.hpp"

namespace starmerge {

/// The rows that start in one stretch of a file. Parsing needs no dictionary, so that chunks can be
/// parsed side by side: a cell that is not packed is an index into `texts()`.
class CsvChunk {
 public:
  /// The rows that start from `begin`, where one does start, up to `limit`. Refuses a bad row.
  static std::unique_ptr<CsvChunk> parse(const TextFile& file, const CsvLayout& layout,
                                         std::size_t begin, std::size_t limit);

  /// The same from the first line break before which `from` lies, on the guess that it is not
  /// inside quotes. Null at any difficulty.
  static std::unique_ptr<CsvChunk> guess(const TextFile& file, const CsvLayout& layout,
                                         std::size_t from, std::size_t limit);

  CsvChunk(const TextFile& file, const CsvLayout& layout, std::size_t offset, std::size_t count);

  /// The offsets of its first row, and of the next chunk's.
  std::size_t begin() const { return begin_; }
  std::size_t end() const { return end_; }

  std::size_t rows() const { return row_starts_.size(); }
  std::size_t offset_of(std::size_t row) const { return window_.offset_of(row_starts_[row]); }

  /// Row after row, one cell for each name of the layout.
  const Code* cells() const { return cells_.data(); }
  const std::vector<std::string_view>& texts() const { return texts_; }

 private:
  bool parse_rows(const char* at, std::size_t limit);
  const char* parse_field(const char* at, Code& cell);
  bool is_blank(std::string_view row) const;
  void flag_ragged(std::string_view row, std::size_t fields);

  const CsvLayout& layout_;
  TextWindow window_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  std::vector<Code> cells_;
  std::vector<const char*> row_starts_;
  std::vector<std::string_view> texts_{""};
  std::deque<std::string> respelled_;
  boost::unordered_flat_map<std::string_view, Code, std::hash<std::string_view>> codes_by_field_;

  /// Why parsing stopped, still without its place; nothing if the window was too short.
  std::optional<Refusal> flaw_;
  const char* stopped_at_ = nullptr;
};

}  // namespace starmerge
