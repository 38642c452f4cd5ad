#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "model/table.hpp"

namespace starmerge {

/// Folds one more value into a hash.
constexpr std::uint64_t hash_with(std::uint64_t seed, std::uint64_t value) {
  const std::uint64_t mixed = (seed ^ value) * 0x9E3779B97F4A7C15U;
  return mixed ^ mixed >> 32U;
}

/// For each of `count` items, the first item that equals it. Linear, given a fair `hash`.
///
/// This is the inner loop of every join of facts, and waits mostly for memory. So it has a table of
/// its own, which unlike Boost's can be prefetched. A slot holds an item's number plus 1, and in
/// the bits left over a tag from its hash that spares most comparisons.
template <class Hash, class Equal>
std::vector<Row> first_equals(Row count, Hash hash, Equal equal) {
  const Row number_bits = count == 0 ? 0 : no_row >> std::countl_zero(count);
  std::vector<Row> slots(std::min<std::size_t>(std::size_t{count} * 3 / 2 + 1, no_row));
  const auto home = [&](std::uint64_t mixed) { return (mixed >> 32U) * slots.size() >> 32U; };
  std::vector<Row> first(count);
  std::array<std::uint64_t, 64> batch{};
  for (std::size_t start = 0; start < count; start += batch.size()) {
    const auto end = static_cast<Row>(std::min<std::size_t>(start + batch.size(), count));
    for (auto item = static_cast<Row>(start); item < end; ++item) {
      batch[item - start] = hash_with(hash(item), 1);
      __builtin_prefetch(&slots[home(batch[item - start])]);
    }
    for (auto item = static_cast<Row>(start); item < end; ++item) {
      const Row tag = static_cast<Row>(batch[item - start]) & ~number_bits;
      std::size_t slot = home(batch[item - start]);
      while (slots[slot] != 0 && ((slots[slot] & ~number_bits) != tag ||
                                  !equal(item, (slots[slot] & number_bits) - 1))) {
        if (++slot == slots.size()) slot = 0;
      }
      if (slots[slot] == 0) slots[slot] = tag | (item + 1);
      first[item] = (slots[slot] & number_bits) - 1;
    }
  }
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
