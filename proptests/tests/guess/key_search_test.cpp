#include "tools/guess/evidence/key_search.hpp"

#include <gtest/gtest.h>

namespace starmerge {
namespace {

TEST(KeySearch, ReadsAColumnOnceHoweverManyPartnersItHas) {
  constexpr std::size_t width = 20;
  static std::size_t reads = 0;
  const Reading counting{"counting", ValueKind::text, [](std::string_view text) {
                           ++reads;
                           return std::optional(std::string(text));
                         }};
  // No column tells the last two rows apart, so the search tries every pair.
  Dictionary dictionary;
  const Code one = dictionary.intern("one");
  const Code other = dictionary.intern("other");
  Table<Code> table;
  ColumnPairs pairs;
  for (std::size_t a = 0; a < width; ++a) {
    table.columns.push_back({"c" + std::to_string(a), {one, other, other}});
    for (std::size_t b = 0; b < width; ++b) pairs.push_back({a, b, {&counting, &counting}});
  }
  const ProfiledTable side(&table, dictionary);
  reads = 0;
  EXPECT_EQ(grown_key(Comparison(side, side), {}, pairs).size(), 1);
  // On each side, each column is read together with the key's.
  EXPECT_LE(reads, 2 * width * 2 * table.rows());
}

}  // namespace
}  // namespace starmerge
