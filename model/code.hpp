#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace starmerge {

/// The concrete cell: 32 bits that stand for one spelling in a `Dictionary`.
///
/// Most keys and measures are short plain numerals such as `42` or `9.50`. Those are packed into
/// the bits themselves, so they need no look-up and are the same in every dictionary.
class Code {
 public:
  static constexpr unsigned digit_bits = 28;
  static constexpr unsigned max_scale = 7;
  static constexpr std::uint32_t max_index = (1U << 31U) - 1;

  constexpr Code() = default;

  /// The dictionary's entry number `index`. Entry 0 is the empty cell.
  static constexpr Code entry(std::uint32_t index) { return Code(index); }

  /// The packed code of `text`, or the empty cell when `text` is no short plain numeral. One
  /// spelling has one code, so `007` and `7.` are not packed.
  static constexpr Code packed(std::string_view text) {
    const std::size_t size = text.size();
    if (size == 0 || size > 10 || (size > 1 && text[0] == '0' && text[1] != '.')) return {};
    std::uint64_t digits = 0;
    std::size_t scale = 0;
    for (std::size_t i = 0; i < size; ++i) {
      const auto digit = static_cast<unsigned>(text[i] - '0');
      if (digit < 10) {
        digits = digits * 10 + digit;
      } else if (text[i] == '.' && scale == 0 && i > 0 && i + 1 < size) {
        scale = size - 1 - i;
      } else {
        return {};
      }
    }
    if (digits >> digit_bits != 0 || scale > max_scale) return {};
    return Code(static_cast<std::uint32_t>((max_index + 1) | scale << digit_bits | digits));
  }

  constexpr bool empty() const { return bits_ == 0; }
  constexpr bool is_packed() const { return bits_ > max_index; }

  /// Of a code that is not packed: its entry number.
  constexpr std::uint32_t index() const { return bits_; }

  /// A packed code's value is `digits()` / 10^`scale()`.
  constexpr std::uint32_t digits() const { return bits_ & ((1U << digit_bits) - 1); }
  constexpr unsigned scale() const { return bits_ >> digit_bits & max_scale; }

  constexpr bool operator==(const Code&) const = default;
  friend constexpr std::size_t hash_value(const Code& code) { return code.bits_; }

 private:
  explicit constexpr Code(std::uint32_t bits) : bits_(bits) {}
  std::uint32_t bits_ = 0;
};

}  // namespace starmerge
