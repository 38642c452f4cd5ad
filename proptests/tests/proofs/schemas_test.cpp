#include "proptests/proofs/schemas.hpp"

#include <gtest/gtest.h>

#include "model/pairing.hpp"
#include "model/validity.hpp"
#include "proptests/proofs/cases.hpp"

namespace starmerge {
namespace {

std::size_t factorial(std::size_t n) { return n == 0 ? 1 : n * factorial(n - 1); }

std::size_t choose(std::size_t n, std::size_t k) {
  return factorial(n) / factorial(k) / factorial(n - k);
}

TEST(DimensionPairs, AreAsManyAsThePartialMatchingsOfTwoChains) {
  std::size_t expected = 0;
  for (std::size_t all = 1; all <= 5; ++all) {
    for (std::size_t left = 1; left <= all; ++left) {
      for (std::size_t right = std::max<std::size_t>(all - left, 1); right <= all; ++right) {
        const std::size_t shared = left + right - all;
        expected += choose(left, shared) * choose(right, shared) * factorial(shared);
      }
    }
    EXPECT_EQ(dimension_pairs(all, 1).size(), expected);
  }
}

TEST(DimensionPairs, WithTwoHierarchiesAreAsManyAsBurnsidesLemmaGives) {
  // Of 3 attributes, an id starts 5 chains, which give 15 sets of one or two: 45 dimensions. No
  // renaming of all three keeps an id. Exchanging two keeps the third as id, with [id] alone or one
  // of 2 pairs of mirror images.
  constexpr std::size_t orbits = (45 * 45 + 3 * (3 * 3)) / 6;
  EXPECT_EQ(dimension_pairs(3, 2).size(), orbits);
}

TEST(FactPairs, HaveEveryChoiceOfColumnsWithAKeyOnEachSide) {
  EXPECT_EQ(fact_pairs(1).size(), 2);
  // One of 2 shared keys with any of 9 kinds of column, or a key of its own on each side.
  EXPECT_EQ(fact_pairs(2).size(), 2 + (2 * 9 - 1) + 2 * 2);
}

TEST(Bounds, HoldOnlyValidPairs) {
  for (const Bound& bound : quick_bounds()) {
    if (bound.stage) continue;
    for (const auto& [left, right] : bound.schemas) {
      EXPECT_NO_THROW(require_valid_schema(left));
      EXPECT_NO_THROW(require_valid_schema(right));
      if (bound.description.starts_with("inputs that do not pair")) continue;
      EXPECT_NO_THROW(require_pairable(left, right));
    }
  }
}

TEST(Bounds, GiveEachNumberOfRowsOnce) {
  const std::vector bounds{dimension_bound(2, 1, {2, 1}, default_options()),
                           dimension_bound(2, 1, {1, 2}, default_options())};
  const auto cases = cases_within(bounds);
  EXPECT_EQ(cases.size(), bounds[0].schemas.size() * (3 * 3 - 1));
  EXPECT_TRUE(std::ranges::is_sorted(cases, {}, &ProofCase::cells));
}

TEST(Bounds, OfAMeetingFillOnlyItsTwoDimensions) {
  const auto bounds = meeting_bounds(constellation_pair_schema(), {2, 1}, default_options());
  ASSERT_EQ(bounds.size(), 2);
  const std::vector supplier_and_customer{bounds[1]};
  const auto cases = cases_within(supplier_and_customer);
  EXPECT_EQ(cases.size(), 3 * 2);
  EXPECT_EQ(cases.back().rows, (std::vector<Row>{0, 2, 0, 1, 0, 0}));
}

TEST(Bounds, ThatAreTooLargeAreRefused) { EXPECT_THROW(dimension_pairs(6, 3), Refusal); }

}  // namespace
}  // namespace starmerge
