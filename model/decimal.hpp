#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <boost/multiprecision/cpp_int.hpp>

namespace starmerge {

/// An exact decimal: `digits` / 10^`scale`. Equality is by value, so `1.50` equals `1.5`.
struct Decimal {
  using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                boost::multiprecision::et_off>;
  Integer digits{};
  unsigned scale = 0;
};

/// Longer texts and exponents are not numbers, so no cell can demand unbounded arithmetic.
inline constexpr std::size_t max_number_length = 4000;
inline constexpr std::size_t max_exponent_length = 3;

/// Reads an optional sign, digits with an optional point, and an optional exponent: `-7`, `.5`,
/// `5E-2`. Anything else is not a number.
std::optional<Decimal> parse_decimal(std::string_view text);

/// The sum has the larger of the two scales.
Decimal operator+(const Decimal& a, const Decimal& b);
bool operator==(const Decimal& a, const Decimal& b);

/// The same value at the smallest scale.
Decimal normalized(Decimal number);

/// Plain notation, with `scale` digits after the point.
std::string to_string(const Decimal& number);

}  // namespace starmerge
