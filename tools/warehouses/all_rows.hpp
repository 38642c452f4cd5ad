#pragma once

#include <array>

#include "model/cell_map.hpp"
#include "model/decimal.hpp"
#include "tools/formats/format.hpp"

namespace starmerge {

/// A left and a right row that stand for the same member or event.
using RowPairs = std::vector<std::pair<Row, Row>>;

/// The rows with equal keys, for an even sample of at most `most` right rows. No key may be empty.
RowPairs rows_with_same_key(const Projection<Code>& left, const Projection<Code>& right,
                            std::size_t most);

inline constexpr std::size_t most_sampled_events = 1000;

/// Values in the order of their first rows, each with its number of rows.
using CellCounts = std::vector<std::pair<Code, std::size_t>>;

template <class Predicate>
CellCounts count_cells_where(const std::vector<Code>& cells, const Predicate& is_counted) {
  CellCounts counts;
  CellMap<Code, std::size_t> places;
  for (const Code cell : cells) {
    if (cell.empty() || !is_counted(cell)) continue;
    const auto [place, is_new] = places.try_emplace(cell, counts.size());
    if (is_new) counts.emplace_back(cell, 0);
    ++counts[place->second].second;
  }
  return counts;
}

/// A fact's rows, and some of its columns.
struct KeyedRows {
  AllRows& all;
  const Table<Code>& table;
  Levels key;
};

/// Rows of two facts side by side.
struct TwinRows {
  Table<Code> left;
  Table<Code> right;

  /// Each row with itself.
  RowPairs rows() const;
};

/// All that reading and deciding ask about all rows of a fact. Here its table answers. Where an
/// engine holds the rows, that table is a sample, and the engine answers as if all that was done to
/// a value of the sample had been done to it in every row.
class AllRows {
 public:
  virtual ~AllRows() = default;

  /// Reading gives each file's rows to the sink, if there is one. It then calls `end_file`, and at
  /// last `draw_sample`, with the columns of each link.
  virtual RowSink* sink() { return nullptr; }
  virtual void end_file(LoadedTable& /*file*/) {}
  virtual void draw_sample(LoadedTable& loaded, const std::vector<Levels>& /*links*/,
                           const TableSettings& /*settings*/) {
    as_read = loaded.table;
  }

  /// Says that some values of the column are to be replaced, whether the table shows them or not.
  virtual void note_change(const Table<Code>& /*table*/, const Attribute& /*column*/) {}

  virtual std::size_t count(const Table<Code>& table) { return table.rows(); }
  virtual CellCounts count_where(const Table<Code>& table, const Attribute& column,
                                 const std::function<bool(Code)>& is_counted);
  virtual Decimal total(const Table<Code>& table, const Attribute& column, Dictionary& dictionary);

  /// Whether the key is different in each row, and never has an empty cell.
  virtual bool identifies(const Table<Code>& table, const Levels& key);

  /// `rows_with_same_key` for `most_sampled_events`. This is `left.all`.
  virtual TwinRows twins(const KeyedRows& left, const KeyedRows& right);

  /// Of the rows that have these keys in common, which identify rows: how many differ in the
  /// `whole` keys, and how many of the rest lack a cell of them. Without whole keys, all differ.
  virtual std::array<std::size_t, 2> count_hindered(const KeyedRows& left, const KeyedRows& right,
                                                    const std::array<Levels, 2>& whole);

  /// The table before any cell was respelled, and the parts of each column that was then joined.
  Table<Code> as_read;
  std::vector<Levels> joined;
};

inline TwinRows twins_of(const KeyedRows& left, const KeyedRows& right) {
  return left.all.twins(left, right);
}

std::size_t sum_of_counts(const CellCounts& counts);

Fact<Code> without_rows(const Fact<Code>& fact);

/// By the name of the fact, for those that are held or recorded.
using FactRows = std::map<std::string, std::shared_ptr<AllRows>>;

AllRows& rows_of(const FactRows& all, const std::string& fact);

}  // namespace starmerge
