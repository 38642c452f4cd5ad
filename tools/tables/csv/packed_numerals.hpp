#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include "model/code.hpp"

// `Code::packed` and `Dictionary::spell` again, eight digits at a time and without a branch on the
// length. Most cells of a large table pass through here. Tests hold both to the plain versions.

namespace starmerge {
namespace numerals {

inline constexpr bool is_usable = std::endian::native == std::endian::little;
inline constexpr std::uint64_t zeros = 0x3030303030303030U;

struct DigitRun {
  std::uint64_t value;
  unsigned length;
};

inline DigitRun digit_run(const char* at) {
  std::uint64_t word = 0;
  std::memcpy(&word, at, sizeof word);
  word ^= zeros;
  const std::uint64_t others = ((word + 0x7676767676767676U) | word) & 0x8080808080808080U;
  const auto length = static_cast<unsigned>(std::countr_zero(others)) / 8;
  word <<= (64 - 8 * length) % 64;
  word = (word * 10 + (word >> 8U)) & 0x00FF00FF00FF00FFU;
  word = (word * 100 + (word >> 16U)) & 0x0000FFFF0000FFFFU;
  return {(word * 10000 + (word >> 32U)) & 0xFFFFFFFFU, length};
}

}  // namespace numerals

/// Reads the numeral at `at`, of which 18 bytes must be readable, and moves `at` past it. Gives the
/// empty cell for what it cannot pack. The numeral is a whole cell only if a delimiter follows.
inline Code read_packed(const char*& at) {
  static constexpr std::array<std::uint32_t, 9> powers{1,      10,      100,      1000,     10000,
                                                       100000, 1000000, 10000000, 100000000};
  auto [digits, length] = numerals::digit_run(at);
  if (!numerals::is_usable || length == 0 || (*at == '0' && length > 1)) return {};
  at += length;
  unsigned scale = 0;
  if (*at == '.') {
    const auto fraction = numerals::digit_run(at + 1);
    scale = fraction.length;
    digits = digits * powers[scale] + fraction.value;
    if (scale == 0 || scale > Code::max_scale || digits >> Code::digit_bits != 0) return {};
    at += scale + 1;
  }
  return Code::entry(
      static_cast<std::uint32_t>((Code::max_index + 1) | scale << Code::digit_bits | digits));
}

/// Whether `write_packed` can spell the cell.
inline bool is_short_packed(Code cell) {
  return numerals::is_usable && cell.is_packed() && cell.digits() < 100'000'000;
}

/// Spells the cell at `out`, where 17 bytes must be free. Returns the end of its text.
inline char* write_packed(Code cell, char* out) {
  std::uint64_t word = cell.digits() / 10000 | std::uint64_t{cell.digits() % 10000} << 32U;
  const std::uint64_t hundreds = (word * 10486 >> 20U) & 0x0000007F0000007FU;
  word = hundreds | (word - hundreds * 100) << 16U;
  const std::uint64_t tens = (word * 103 >> 10U) & 0x000F000F000F000FU;
  word = tens | (word - tens * 10) << 8U;
  const unsigned scale = cell.scale();
  const unsigned leading = std::min(static_cast<unsigned>(std::countr_zero(word)) / 8, 7 - scale);
  word |= numerals::zeros;
  const std::uint64_t whole = word >> 8 * leading;
  std::memcpy(out, &whole, sizeof whole);
  out += 8 - leading - scale;
  if (scale == 0) return out;
  const std::uint64_t fraction = word >> 8 * (8 - scale);
  *out = '.';
  std::memcpy(out + 1, &fraction, sizeof fraction);
  return out + 1 + scale;
}

}  // namespace starmerge
