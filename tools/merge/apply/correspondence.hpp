#pragma once

#include <map>
#include <string>
#include <vector>

#include "model/dictionary.hpp"
#include "model/warehouse.hpp"

namespace starmerge {

/// A column of either warehouse, by its position in `Correspondence::columns()`.
using ColumnNumber = std::size_t;

struct InputColumn {
  bool is_left;
  TableKind kind;
  /// The table's position among its side's dimensions or facts.
  std::size_t table;
  std::string table_name;
  Attribute name;
  /// Its own position in the table.
  std::size_t position;
  /// A fact's are in its store, and not here.
  const std::vector<Code>* cells;
  bool is_id = false;
  bool is_level = false;

  /// `Table.column`.
  std::string full_name() const { return table_name + "." + name; }
};

/// Something that was decided or noticed about some columns, and why.
struct ColumnNote {
  std::vector<ColumnNumber> columns;
  std::string why;
};

/// Which columns of two warehouses are the same attribute. It starts with all apart. It refers to
/// the warehouses' columns, which must stay where they are.
class Correspondence {
 public:
  Correspondence(const Warehouse<Code>& left, const Warehouse<Code>& right);

  /// The left columns come first.
  const std::vector<InputColumn>& columns() const { return columns_; }
  const InputColumn& operator[](ColumnNumber column) const { return columns_[column]; }
  std::vector<ColumnNumber> columns_of(bool is_left, TableKind kind, std::size_t table) const;
  /// The others of the table follow it.
  ColumnNumber first_of(bool is_left, TableKind kind, std::size_t table) const {
    return columns_of(is_left, kind, table).front();
  }
  ColumnNumber find(bool is_left, TableKind kind, std::size_t table, const Attribute& name) const;

  /// The ids of one side's dimensions.
  std::vector<ColumnNumber> ids(bool is_left) const;

  /// All columns that are the same attribute as this one, in order.
  const std::vector<ColumnNumber>& members(ColumnNumber column) const;
  bool are_same(ColumnNumber a, ColumnNumber b) const { return group_[a] == group_[b]; }

  /// False if it would join two columns of one table, the ids of two dimensions of one side, or
  /// columns that are to be kept apart.
  bool can_join(ColumnNumber a, ColumnNumber b) const;

  /// Makes them one attribute if it can, and says whether they now are.
  bool join(ColumnNumber a, ColumnNumber b, const std::string& why);
  void keep_apart(ColumnNumber a, ColumnNumber b);
  bool is_kept_apart(ColumnNumber column) const { return apart_.contains(column); }

  /// Makes the right columns of this attribute an attribute of their own.
  void part_sides(ColumnNumber column);

  /// Whether `keep_apart` was called for this column and one of the same name.
  bool is_apart_from_namesake(ColumnNumber column) const;

  /// The joins that were made, in order.
  std::vector<ColumnNote> joins;
  /// Columns that may be the same, but not safely.
  std::vector<ColumnNote> suggestions;
  /// Ids that could pair in more than one way. The user has to decide.
  std::vector<ColumnNote> questions;

 private:
  std::vector<InputColumn> columns_;
  std::vector<std::size_t> group_;
  std::vector<std::vector<ColumnNumber>> members_;
  std::multimap<ColumnNumber, ColumnNumber> apart_;
};

}  // namespace starmerge
