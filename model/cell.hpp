#pragma once

#include <concepts>
#include <cstddef>

namespace starmerge {

/// All that the merge may know of a value: whether it is empty, and whether it equals another.
/// `C{}` is the empty cell. `==` is identity, so a join must leave out empty cells itself.
template <class C>
concept Cell = std::semiregular<C> && requires(const C& a, const C& b) {
  { a.empty() } -> std::same_as<bool>;
  { a == b } -> std::same_as<bool>;
  { hash_value(a) } -> std::same_as<std::size_t>;
};

/// Reads cells as measures. `equal` is `==`, except that numbers compare by value; `hash` agrees
/// with it. `sum` takes two numbers. `total` adds up the numbers in a vector of cells and skips the
/// rest; its results have `+`, `==` and `to_string`.
template <class A, class C>
concept Arithmetic = Cell<C> && requires(A& numbers, const C& a, const C& b) {
  { numbers.is_number(a) } -> std::same_as<bool>;
  { numbers.equal(a, b) } -> std::same_as<bool>;
  { numbers.hash(a) } -> std::same_as<std::size_t>;
  { numbers.sum(a, b) } -> std::same_as<C>;
};

}  // namespace starmerge
