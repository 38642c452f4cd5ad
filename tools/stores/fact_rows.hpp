#pragma once

#include <memory>
#include <optional>
#include <variant>

#include "model/cell_map.hpp"
#include "model/code.hpp"
#include "tools/tables/sources.hpp"

namespace starmerge {

inline constexpr std::size_t most_counted_values = 1'000'000;

struct ValueCount {
  Code value;
  std::size_t rows;
  Row first_row;
  bool operator==(const ValueCount&) const = default;
};

struct ColumnValues {
  /// Without the empty cell, and in the order of their first rows.
  std::vector<ValueCount> values;
  std::size_t empty_cells = 0;
  /// Otherwise `values` are only the first, though each is counted in all rows.
  bool is_complete = true;
  bool operator==(const ColumnValues&) const = default;
};

/// A left and a right row that are taken for one member or event.
using RowPairs = std::vector<std::pair<Row, Row>>;

/// Columns go by their places in the fact's table, so renaming one changes nothing here.
using Positions = std::vector<std::size_t>;

/// What reading and deciding can do to the columns of a fact.
namespace edit {

/// Respells or re-points values. Those that the map lacks stay.
struct Replace {
  std::size_t column;
  CellMap<Code, Code> map;
};

/// Puts `#` before each value, so that `sum` takes none for a number.
struct Mark {
  std::size_t column;
};

/// Adds a last column, as `joined_cells` does.
struct Join {
  Positions parts;
};

/// Adds a last column that tells whether a row has all cells of `key`.
struct Label {
  Positions key;
  std::string if_full;
  std::string otherwise;
};

/// Takes out the column that names each row's sources. The rows carry it on, out of sight.
struct TakeSources {
  std::size_t column;
};

}  // namespace edit

using ColumnEdit =
    std::variant<edit::Replace, edit::Mark, edit::Join, edit::Label, edit::TakeSources>;

/// So many rows have `to` where they had `from`.
struct CellChange {
  Code from, to;
  std::size_t rows;

  bool operator==(const CellChange&) const = default;
};

/// Values that a caller has no use for. A store may leave them out, and saves the most that way.
enum class Skip { nothing, whole_numerals, plain_numbers, composed_texts };

struct SqlTable;
class FactRows;
using SharedRows = std::shared_ptr<const FactRows>;

/// The rows of a fact, wherever they lie. They never change, and each store gives the same answers.
/// An answer may add texts to the dictionary, so ask from one thread.
class FactRows : public std::enable_shared_from_this<FactRows> {
 public:
  virtual ~FactRows() = default;

  virtual std::size_t count() const = 0;
  std::size_t width() const { return counted_.size(); }

  /// The first `most_counted_values`. They are counted when they are first asked for.
  const ColumnValues& values(std::size_t column) const;

  /// Counts the `values` of these different columns now, on all cores.
  virtual void count_ahead(const Positions& /*columns*/) const {}

  /// The values however many they are, for what must not miss one. They are not remembered.
  std::vector<ValueCount> all_values(std::size_t column, Skip skip = Skip::nothing) const;

  /// The first `most` rows whose cell is among `values`, which may have the empty cell. The table
  /// has all columns, without names.
  virtual Table<Code> rows_with(std::size_t column, const CellSet<Code>& values,
                                std::size_t most) const = 0;

  /// The same for the rows `first`, `first + step` and so on.
  virtual Table<Code> rows_from(Row first, std::size_t step, std::size_t most) const = 0;

  /// The empty cell counts as a value.
  virtual std::size_t count_distinct(const Positions& columns) const = 0;

  /// The sum, over all keys, of the smaller of the two numbers of rows that have it. Cells compare
  /// by their texts, and empty ones are equal. `other` lies in the same store.
  virtual std::size_t count_common(const Positions& columns, const FactRows& other,
                                   const Positions& others) const = 0;

  /// Compares a column, row by row, with that of the rows from which edits led here. The changes
  /// come in the order of their first rows.
  std::vector<CellChange> changes_since(const FactRows& before, std::size_t column) const;

  /// Null for rows in memory.
  virtual const SqlTable* in_engine() const { return nullptr; }

  /// Other rows, which share all that the edit leaves alone.
  SharedRows edited(ColumnEdit edit) const;
  SharedRows replaced(std::size_t column, const CellMap<Code, Code>& map) const;

  /// The table as it was read has these columns, and these edits lead from it to here.
  const Levels& names_as_read() const { return names_as_read_; }
  const std::vector<std::shared_ptr<const ColumnEdit>>& edits() const { return edits_; }

 protected:
  explicit FactRows(Levels names);

  virtual ColumnValues count_values(std::size_t column, Skip skip, std::size_t most) const = 0;

  virtual std::vector<CellChange> compare(const FactRows& before, std::size_t column) const = 0;

  /// A copy with the edit made to its cells.
  virtual std::shared_ptr<FactRows> with(const ColumnEdit& edit) const = 0;

 private:
  Levels names_as_read_;
  std::vector<std::shared_ptr<const ColumnEdit>> edits_;
  std::vector<std::shared_ptr<std::optional<ColumnValues>>> counted_;
};

/// The column that the edit changes, or `width` if it adds one.
std::size_t edited_column(const ColumnEdit& edit, std::size_t width);

Positions positions_of(const Table<Code>& table, const Levels& names);

}  // namespace starmerge
