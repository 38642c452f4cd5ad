#include "model/exact_arithmetic.hpp"

#include <array>
#include <optional>

#include "model/decimal.hpp"

namespace starmerge {
namespace {

std::optional<Decimal> number_in(Code cell, const Dictionary& dictionary) {
  if (cell.is_packed()) return Decimal{cell.digits(), cell.scale()};
  return parse_decimal(dictionary.entries()[cell.index()]);
}

}  // namespace

bool ExactArithmetic::is_number(Code cell) const {
  return cell.is_packed() || number_in(cell, *dictionary_).has_value();
}

bool ExactArithmetic::equal_numbers(Code a, Code b) const {
  if (a.is_packed() && b.is_packed() && a.scale() == b.scale()) return false;
  const auto number = number_in(a, *dictionary_);
  return number && number == number_in(b, *dictionary_);
}

std::size_t ExactArithmetic::hash(Code cell) const {
  const auto number = number_in(cell, *dictionary_);
  if (!number) return hash_value(cell);
  const Decimal shortest = normalized(*number);
  return hash_value(shortest.digits) + shortest.scale;
}

Code ExactArithmetic::sum(Code a, Code b) {
  return dictionary_->intern(
      to_string(number_in(a, *dictionary_).value() + number_in(b, *dictionary_).value()));
}

Decimal ExactArithmetic::total(const std::vector<Code>& cells) const {
  // Fewer than 2^32 rows of 28-bit digits cannot overflow 64 bits.
  std::array<std::uint64_t, Code::max_scale + 1> packed_by_scale{};
  Decimal total;
  for (const Code cell : cells) {
    if (cell.is_packed()) {
      packed_by_scale[cell.scale()] += cell.digits();
    } else if (const auto number = cell.empty() ? std::nullopt : number_in(cell, *dictionary_)) {
      total = total + *number;
    }
  }
  for (unsigned scale = 0; scale <= Code::max_scale; ++scale) {
    if (packed_by_scale[scale] != 0) total = total + Decimal{packed_by_scale[scale], scale};
  }
  return total;
}

}  // namespace starmerge
