#pragma once

#include <deque>
#include <span>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "model/dictionary.hpp"
#include "tools/tables/csv/csv_reader.hpp"

namespace starmerge {

/// The rows that start in one stretch of a file. Parsing needs no dictionary, so that chunks can be
/// parsed side by side. A chunk keeps its buffers from one stretch to the next.
class CsvChunk {
 public:
  /// A line that is no row: it is blank, or has another number of fields.
  struct Aside {
    std::size_t rows_before;
    std::string_view text;
    /// 0 if it is blank.
    std::size_t fields;
  };

  CsvChunk(const TextFile& file, const CsvLayout& layout) : file_(file), layout_(layout) {}

  /// Takes the rows that start from `begin`, where one does start, up to `limit` or to a
  /// field that cannot be read.
  void parse(std::size_t begin, std::size_t limit);

  /// Refuses that field, if there was one.
  void require_whole() const;

  /// The same from the first line that starts at or after `from`, on the guess that it is not
  /// inside quotes. At any difficulty it has no `begin`.
  void guess(std::size_t from, std::size_t limit);

  /// The offsets of its first row, and of the next chunk's.
  std::optional<std::size_t> begin() const { return begin_; }
  std::size_t end() const { return end_; }

  std::size_t rows() const { return row_starts_.size(); }
  std::size_t offset_of(std::size_t row) const { return window_.offset_of(row_starts_[row]); }

  /// A cell that is not packed is an index into `texts`.
  std::span<Code> cells_of(std::size_t row) {
    return {cells_.data() + row * layout_.names.size(), layout_.names.size()};
  }
  const std::vector<std::string_view>& texts() const { return texts_; }

  const std::vector<Aside>& asides() const { return asides_; }
  std::size_t offset_of(const Aside& aside) const {
    return window_.offset_of(std::to_address(aside.text.begin()));
  }
  std::vector<std::string> fields_of(const Aside& aside) const;

  /// For one that is not blank; still without its place.
  Refusal ragged_refusal(const Aside& aside) const;

  /// Forgets these rows, which ascend.
  void remove(const std::vector<std::size_t>& rows);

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

  const TextFile& file_;
  const CsvLayout& layout_;
  TextWindow window_;
  std::optional<std::size_t> begin_;
  std::size_t end_ = 0;
  /// Row after row.
  std::vector<Code> cells_;
  std::vector<Code> one_column_;
  std::vector<KnownField> above_;
  std::vector<const char*> row_starts_;
  std::vector<Aside> asides_;
  std::vector<std::string_view> texts_;
  std::deque<std::string> respelled_;
  boost::unordered_flat_map<std::string_view, Code, std::hash<std::string_view>> codes_by_field_;

  /// Why parsing stopped, still without its place; nothing if the window was too short.
  std::optional<Refusal> flaw_;
  const char* stopped_at_ = nullptr;
};

}  // namespace starmerge
