#pragma once

#include <compare>
#include <cstdint>
#include <stdexcept>

namespace starmerge {

/// A value within one domain: the empty cell, a variable, or from `first_sum` on a sum of two
/// terms.
using Term = std::uint16_t;
inline constexpr Term empty_term = 0;
inline constexpr Term first_sum = 1024;

/// All that code can ask about symbolic cells.
struct Question {
  enum class Kind : std::uint16_t {
    /// Are the terms `a` and `b` spelled alike?
    same,
    /// Is the term `a` a number?
    is_number,
    /// Are the terms `a` and `b` the same, or numbers of one value?
    equal,
    /// Do the numbers in the lists `a` and `b` have the same total?
    equal_totals,
  };
  Kind kind;
  Term a;
  Term b;
  auto operator<=>(const Question&) const = default;
};

struct Answer {
  Question question;
  bool is_yes;
  auto operator<=>(const Answer&) const = default;
};

/// Z3 gave up, or a limit was reached. Nothing follows about the claim.
struct Undecided : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace starmerge
