#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include <boost/unordered/unordered_flat_set.hpp>

#include "model/table.hpp"

namespace starmerge {

/// Folds one more value into a hash.
constexpr std::uint64_t hash_with(std::uint64_t seed, std::uint64_t value) {
  const std::uint64_t mixed = (seed ^ value) * 0x9E3779B97F4A7C15U;
  return mixed ^ mixed >> 32U;
}

/// For each of `count` items, the first item that equals it. Linear, given a fair `hash`.
template <class Hash, class Equal>
std::vector<Row> first_equals(Row count, Hash hash, Equal equal) {
  boost::unordered_flat_set<Row, Hash, Equal> firsts(count, hash, equal);
  std::vector<Row> first(count);
  for (Row item = 0; item < count; ++item) first[item] = *firsts.insert(item).first;
  return first;
}

/// The same columns of several tables, read as one table: the rows of each follow those before.
template <Cell C>
class Stack {
 public:
  void push(Projection<C> columns, Row rows) {
    parts_.push_back({std::move(columns), rows_});
    rows_ += rows;
  }

  /// Numbers the rows so that two get the same number when all their cells are the same, empty
  /// ones included. A group's number is the position of its first row.
  std::vector<Row> groups() const {
    return first_equals(
        rows_,
        [this](Row row) {
          const Part& part = part_of(row);
          std::uint64_t hash = 0;
          for (const auto* cells : part.columns) {
            hash = hash_with(hash, hash_value((*cells)[row - part.start]));
          }
          return hash;
        },
        [this](Row a, Row b) {
          const Part& x = part_of(a);
          const Part& y = part_of(b);
          return std::ranges::equal(x.columns, y.columns, [&](const auto* p, const auto* q) {
            return (*p)[a - x.start] == (*q)[b - y.start];
          });
        });
  }

 private:
  struct Part {
    Projection<C> columns;
    Row start;
  };

  const Part& part_of(Row row) const {
    auto part = parts_.rbegin();
    while (part->start > row) ++part;
    return *part;
  }

  std::vector<Part> parts_;
  Row rows_ = 0;
};

}  // namespace starmerge
