#pragma once

#include <functional>

#include "tools/merge/apply/correspondence.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"

namespace starmerge {

/// A left and a right dimension whose ids are the same attribute, by position.
struct DimensionPair {
  std::size_t left;
  std::size_t right;

  auto operator<=>(const DimensionPair&) const = default;
};

/// Copies of two inputs that are being edited, while they still have their own names.
class Sides {
 public:
  Sides(Source left_input, Source right_input, Dictionary& texts);
  Sides(const Sides&) = delete;
  Sides& operator=(const Sides&) = delete;
  virtual ~Sides() = default;

  const Source& side(bool is_left) const { return is_left ? left : right; }
  ColumnNumber id_of(bool is_left, std::size_t dimension) const;
  std::vector<DimensionPair> dimension_pairs() const;

  std::vector<ColumnNumber> columns_of(bool is_left, std::size_t dimension) const {
    return same.columns_of(is_left, TableKind::dimension, dimension);
  }
  bool is_in(const DimensionPair& pair, bool is_left, ColumnNumber column) const;

  /// The column on the other side of the pair that is the same attribute.
  std::optional<ColumnNumber> counterpart(const DimensionPair& pair, ColumnNumber column) const;
  const Dimension<Code>& dimension_of(ColumnNumber column) const;

  /// The fact columns that hold this column's values, if it is an id; and the id that one holds.
  std::vector<ColumnNumber> links_to(ColumnNumber id) const;
  std::optional<ColumnNumber> linked_id(ColumnNumber column) const;

  /// In the order of their first rows. Of a fact's column, `most_counted_values` unless `all`.
  std::vector<Code> values(ColumnNumber column, bool all = true) const;

  /// The rows that have one id.
  const RowPairs& shared_rows(const DimensionPair& pair) const;

  /// The only ways to change cells. The first is for dimensions, and the second says whether any
  /// changed.
  std::vector<Code>& cells_to_change(ColumnNumber column);
  bool replace(ColumnNumber column, const std::function<Code(Code)>& by);

  std::string text(Code cell) const { return dictionary.text(cell); }

  Source left;
  Source right;
  Dictionary& dictionary;
  Correspondence same;

 private:
  /// For what a derived class remembers of a column that is about to change.
  virtual void forget(ColumnNumber /*column*/) {}

  mutable std::map<DimensionPair, RowPairs> shared_rows_;
};

}  // namespace starmerge
