#pragma once

#include <string>
#include <vector>

#include "invariants/violation.hpp"
#include "model/options.hpp"

namespace starmerge {

/// A row that the result must have: the input rows it comes from, and where it is, if anywhere.
struct Origin {
  Row left = no_row;
  Row right = no_row;
  Row merged = no_row;

  bool is_fused() const { return left != no_row && right != no_row; }
};

/// A column in an input or in the result. `cells` is null where that table lacks it.
template <Cell C>
struct ColumnPart {
  Attribute name;
  const std::vector<C>* cells = nullptr;
};

template <Cell C>
struct ColumnLineage {
  /// Its name in the result, or else in an input.
  Attribute name;
  ColumnPart<C> left;
  ColumnPart<C> right;
  ColumnPart<C> merged;
  bool is_key = false;
  bool is_measure = false;
  /// By left row: whether a conflict in its branch gives this cell to the winning row.
  std::vector<bool> is_lost{};
};

/// A table in an input or in the result. `table` is null where there is none.
template <Cell C>
struct TablePart {
  std::string name;
  const Table<C>* table = nullptr;

  Row rows() const { return table == nullptr ? 0 : table->rows(); }
  ColumnPart<C> column(const Attribute& column_name) const {
    return {column_name, table == nullptr ? nullptr : table->find(column_name)};
  }
};

template <template <class> class Kind, Cell C>
TablePart<C> part_of(const Kind<C>* owner) {
  return owner == nullptr ? TablePart<C>{} : TablePart<C>{owner->name, &owner->table};
}

/// One table that the result must have, traced from the inputs row by row and column by column.
template <Cell C>
struct Lineage {
  TableKind kind;
  OnConflict policy;
  TablePart<C> left;
  TablePart<C> right;
  TablePart<C> merged;
  /// The key first, then the inputs' other columns, then those that only the result has.
  std::vector<ColumnLineage<C>> columns{};
  std::vector<Origin> origins{};
  /// Rows of the result that no origin accounts for.
  std::vector<Row> surplus{};

  const std::string& name() const {
    return merged.table ? merged.name : left.table ? left.name : right.name;
  }

  Witness in_result(Row row = no_row, const Attribute& column = {}) const {
    return {Side::merged, kind, merged.name, row, column};
  }

  /// The origin's rows in the result and in the inputs, or their cells in `column`.
  std::vector<Witness> witnesses(const Origin& origin,
                                 const ColumnLineage<C>* column = nullptr) const {
    std::vector<Witness> all;
    const auto add = [&](Side side, const TablePart<C>& part, Row row, auto which) {
      if (row == no_row) return;
      const bool has_cell = column != nullptr && (column->*which).cells != nullptr;
      all.push_back({side, kind, part.name, row, has_cell ? (column->*which).name : Attribute{}});
    };
    add(Side::merged, merged, origin.merged, &ColumnLineage<C>::merged);
    add(Side::left, left, origin.left, &ColumnLineage<C>::left);
    add(Side::right, right, origin.right, &ColumnLineage<C>::right);
    return all;
  }
};

/// What the inputs give one cell, from the side that wins conflicts and from the other.
template <Cell C>
struct Contest {
  C winner;
  C loser;
  bool is_lost;
};

template <Cell C>
inline Contest<C> contest(const Lineage<C>& table, const ColumnLineage<C>& column,
                          const Origin& origin) {
  const C left = cell_at(column.left.cells, origin.left);
  const C right = cell_at(column.right.cells, origin.right);
  const bool is_lost = !column.is_lost.empty() && origin.is_fused() && column.is_lost[origin.left];
  return table.policy == OnConflict::right ? Contest<C>{right, left, is_lost}
                                           : Contest<C>{left, right, is_lost};
}

template <Cell C, Arithmetic<C> A>
inline bool is_summed(const Lineage<C>& table, const ColumnLineage<C>& column,
                      const Contest<C>& cell, A& numbers) {
  return table.policy == OnConflict::sum && column.is_measure && numbers.is_number(cell.winner) &&
         numbers.is_number(cell.loser);
}

/// The given value that must stand in a cell of the result. Any other value there is completed.
template <Cell C, Arithmetic<C> A>
inline C given_cell(const Lineage<C>& table, const ColumnLineage<C>& column, const Origin& origin,
                    A& numbers) {
  const Contest<C> cell = contest(table, column, origin);
  if (is_summed(table, column, cell, numbers)) return numbers.sum(cell.winner, cell.loser);
  return cell.is_lost || !cell.winner.empty() ? cell.winner : cell.loser;
}

template <Cell C, Arithmetic<C> A>
inline bool same_value(const ColumnLineage<C>& column, const C& a, const C& b, A& numbers) {
  return column.is_measure ? numbers.equal(a, b) : a == b;
}

}  // namespace starmerge
