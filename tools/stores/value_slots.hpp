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
    const std::size_t slot =
        value.is_packed() ? 2 * std::size_t{value.digits()} : 2 * std::size_t{value.index()} + 1;
    if ((value.is_packed() && value.scale() != 0) || slot >= most_direct_) return hashed_[value];
    if (slot >= direct_.size()) direct_.resize(slot * 3 / 2 + 1);
    return direct_[slot];
  }

 private:
  std::size_t most_direct_;
  std::vector<Row> direct_;
  CellMap<Code, Row> hashed_;
};

}  // namespace starmerge
