#pragma once

#include "model/cell_map.hpp"
#include "model/code.hpp"

namespace starmerge {

/// A number for each value, which starts as 0. Most are small whole numerals or early entries of
/// the dictionary, and need no hash.
class ValueSlots {
 public:
  explicit ValueSlots(std::size_t rows) : most_direct_(4 * rows) {}

  Row& operator[](Code value) {
    const std::size_t slot = slot_of(value);
    if (slot >= most_direct_) return hashed_[value];
    if (slot >= direct_.size()) direct_.resize(slot * 3 / 2 + 1);
    return direct_[slot];
  }

  Row at(Code value) const {
    if (const std::size_t slot = slot_of(value); slot < most_direct_)
      return slot < direct_.size() ? direct_[slot] : 0;
    const auto found = hashed_.find(value);
    return found == hashed_.end() ? 0 : found->second;
  }

 private:
  std::size_t slot_of(Code value) const {
    if (!value.is_packed()) return 2 * std::size_t{value.index()} + 1;
    return value.scale() == 0 ? 2 * std::size_t{value.digits()} : most_direct_;
  }

  std::size_t most_direct_;
  std::vector<Row> direct_;
  CellMap<Code, Row> hashed_;
};

/// Finds the row of an id.
class RowIndex {
 public:
  explicit RowIndex(const std::vector<Code>& ids) : slots_(ids.size()) {
    for (Row row = 0; const Code id : ids) slots_[id] = ++row;
  }

  /// `no_row` if there is none.
  Row row_of(Code id) const { return slots_.at(id) - 1; }

 private:
  ValueSlots slots_;
};

}  // namespace starmerge
