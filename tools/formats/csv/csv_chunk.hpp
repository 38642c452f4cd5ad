#pragma once

#include <deque>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "model/dictionary.hpp"
#include "tools/formats/csv/csv_reader.hpp"

namespace starmerge {

/// The rows that start in one stretch of a file. Parsing needs no dictionary, so that chunks can be
/// parsed side by side. A chunk keeps its buffers from one stretch to the next.
class CsvChunk {
 public:
  CsvChunk(const TextFile& file, const CsvLayout& layout) : file_(file), layout_(layout) {}

  /// Takes the rows that start from `begin`, where one does start, up to `limit`. Refuses a bad
  /// one.
  void parse(std::size_t begin, std::size_t limit);

  /// The same from the first line that starts at or after `from`, on the guess that it is not
  /// inside quotes. At any difficulty it has no `begin`.
  void guess(std::size_t from, std::size_t limit);

  /// The offsets of its first row, and of the next chunk's.
  std::optional<std::size_t> begin() const { return begin_; }
  std::size_t end() const { return end_; }

  std::size_t rows() const { return row_starts_.size(); }
  std::size_t offset_of(std::size_t row) const { return window_.offset_of(row_starts_[row]); }

  /// Adds the rows to a table that has a column for each name of the layout.
  void append_to(Table<Code>& table, Dictionary& dictionary);

 private:
  /// The last field of a column that was no numeral. Neighbouring rows often have the same.
  struct KnownField {
    std::string_view with_its_end;
    Code cell;

    bool stands_at(const char* at, const char* end) const {
      return !with_its_end.empty() && std::string_view(at, end).starts_with(with_its_end);
    }
  };

  bool parse_rows(const char* at, std::size_t limit);
  const char* parse_field(const char* at, Code& cell);
  bool is_blank(std::string_view row) const;
  void flag_ragged(std::string_view row, std::size_t fields);

  const TextFile& file_;
  const CsvLayout& layout_;
  TextWindow window_;
  std::optional<std::size_t> begin_;
  std::size_t end_ = 0;
  /// Row after row. A cell that is not packed is an index into `texts_`.
  std::vector<Code> cells_;
  std::vector<Code> one_column_;
  std::vector<KnownField> above_;
  std::vector<const char*> row_starts_;
  std::vector<std::string_view> texts_;
  std::deque<std::string> respelled_;
  boost::unordered_flat_map<std::string_view, Code, std::hash<std::string_view>> codes_by_field_;

  /// Why parsing stopped, still without its place; nothing if the window was too short.
  std::optional<Refusal> flaw_;
  const char* stopped_at_ = nullptr;
};

}  // namespace starmerge
