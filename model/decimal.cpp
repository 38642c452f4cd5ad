#include "model/decimal.hpp"

#include <algorithm>

namespace starmerge {
namespace {

Decimal::Integer shifted(const Decimal::Integer& digits, unsigned places) {
  return places == 0 ? digits : digits * boost::multiprecision::pow(Decimal::Integer(10), places);
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

bool take(std::string_view& text, char wanted) {
  if (!text.starts_with(wanted)) return false;
  text.remove_prefix(1);
  return true;
}

int take_sign(std::string_view& text) {
  if (take(text, '-')) return -1;
  take(text, '+');
  return 1;
}

// Digit by digit, because the library reads a leading zero as octal.
template <class Number>
Number appended(Number number, std::string_view digits) {
  for (const char digit : digits) {
    number *= 10;
    number += digit - '0';
  }
  return number;
}

}  // namespace

std::optional<Decimal> parse_decimal(std::string_view text) {
  if (text.size() > max_number_length) return std::nullopt;
  const int sign = take_sign(text);
  const std::string_view whole = take_digits(text);
  const std::string_view fraction = take(text, '.') ? take_digits(text) : std::string_view{};
  if (whole.empty() && fraction.empty()) return std::nullopt;
  int scale = static_cast<int>(fraction.size());
  if (take(text, 'e') || take(text, 'E')) {
    const int exponent_sign = take_sign(text);
    const std::string_view exponent = take_digits(text);
    if (exponent.empty() || exponent.size() > max_exponent_length) return std::nullopt;
    scale -= exponent_sign * appended(0, exponent);
  }
  if (!text.empty()) return std::nullopt;
  const Decimal::Integer digits = sign * appended(appended(Decimal::Integer{}, whole), fraction);
  return Decimal{shifted(digits, static_cast<unsigned>(std::max(-scale, 0))),
                 static_cast<unsigned>(std::max(scale, 0))};
}

Decimal operator+(const Decimal& a, const Decimal& b) {
  const unsigned scale = std::max(a.scale, b.scale);
  return {shifted(a.digits, scale - a.scale) + shifted(b.digits, scale - b.scale), scale};
}

bool operator==(const Decimal& a, const Decimal& b) {
  return (a + Decimal{-b.digits, b.scale}).digits == 0;
}

Decimal normalized(Decimal number) {
  for (; number.scale > 0 && number.digits % 10 == 0; --number.scale) number.digits /= 10;
  return number;
}

std::string to_string(const Decimal& number) {
  std::string text = abs(number.digits).str();
  if (text.size() <= number.scale) text.insert(0, number.scale + 1 - text.size(), '0');
  if (number.scale > 0) text.insert(text.size() - number.scale, 1, '.');
  return number.digits < 0 ? "-" + text : text;
}

}  // namespace starmerge
