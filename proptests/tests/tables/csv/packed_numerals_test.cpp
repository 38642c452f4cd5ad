#include "tools/tables/csv/packed_numerals.hpp"

#include <gtest/gtest.h>

#include "model/dictionary.hpp"

namespace starmerge {
namespace {

TEST(PackedNumerals, TheFastPathsAgreeWithThePlainOnes) {
  const Dictionary dictionary;
  for (std::uint32_t digits = 0; digits < 100'000'000; digits += 1 + digits / 300) {
    for (std::uint32_t scale = 0; scale <= Code::max_scale; ++scale) {
      const Code cell = Code::entry((Code::max_index + 1) | scale << Code::digit_bits | digits);
      if (!is_short_packed(cell)) GTEST_SKIP() << "only little-endian machines have the fast paths";
      std::array<char, 32> text{};
      const char* end = write_packed(cell, text.data());
      ASSERT_EQ(std::string_view(text.data(), end), dictionary.text(cell));
      text[static_cast<std::size_t>(end - text.data())] = ',';
      const char* at = text.data();
      ASSERT_EQ(read_packed(at), cell);
      ASSERT_EQ(at, end);
    }
  }
}

}  // namespace
}  // namespace starmerge
