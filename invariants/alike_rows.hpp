#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

#include <boost/unordered/unordered_flat_set.hpp>

#include "model/table.hpp"

// The checkers' own way to find equal rows. A fault in the merge's way must not hide from them.

namespace starmerge::tracing {

/// For each of `count` rows, the first that is `alike`. Rows that are alike have the same `hash`.
template <class Hash, class Alike>
std::vector<Row> first_alike(Row count, Hash hash, Alike alike) {
  // The rows are dealt into parts by their hashes, so that one part's table stays in the cache.
  const std::uint64_t parts = count / 16'384 + 1;
  const auto part_of = [&](Row hashed) { return hashed * parts >> 32U; };
  // Each entry holds its row's hash, until it gets the answer.
  std::vector<Row> first(count);
  std::vector<Row> ends(parts);
  for (Row row = 0; row < count; ++row) {
    first[row] = static_cast<Row>(std::uint64_t{hash(row)} * 0xD6E8FEB86659FD93U >> 32U);
    ++ends[part_of(first[row])];
  }
  std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), Row{0});
  std::vector<Row> dealt(count);
  for (Row row = 0; row < count; ++row) dealt[ends[part_of(first[row])]++] = row;

  struct Hashed {
    Row hash;
    Row row;
  };
  const auto hash_of = [](const Hashed& one) { return std::size_t{one.hash}; };
  const auto are_alike = [&](const Hashed& a, const Hashed& b) {
    return a.hash == b.hash && alike(a.row, b.row);
  };
  boost::unordered_flat_set<Hashed, decltype(hash_of), decltype(are_alike)> seen(0, hash_of,
                                                                                 are_alike);
  std::vector<Hashed> part;
  for (Row next = 0; const Row end : ends) {
    for (; next < end; ++next) part.push_back({first[dealt[next]], dealt[next]});
    seen.reserve(part.size());
    for (const Hashed& one : part) first[one.row] = seen.insert(one).first->row;
    seen.clear();
    part.clear();
  }
  return first;
}

/// Folds one more cell's hash into that of a row.
constexpr std::uint64_t hash_onto(std::uint64_t row, std::uint64_t cell) {
  return (row ^ row >> 29U) * 0xBF58476D1CE4E5B9U + cell;
}

}  // namespace starmerge::tracing
