#include "tools/guess/evidence/chance.hpp"

#include <cmath>

#include <gtest/gtest.h>

namespace starmerge {
namespace {

TEST(Chance, SurpriseGrowsWithTheEvidence) {
  EXPECT_NEAR(surprise_of(3, 3, 0.5), 3 * std::log(2), 1e-9);
  EXPECT_EQ(surprise_of(5, 10, 0.5), 0);
  EXPECT_FALSE(is_beyond_chance(surprise_of(5, 5, 0.5)));
  EXPECT_TRUE(is_beyond_chance(surprise_of(6, 6, 0.5)));
  EXPECT_FALSE(is_beyond_chance(surprise_of(6, 6, 0.5), 10));
}

TEST(Chance, OnlyRowsThatCouldHaveRefutedAStepCount) {
  const auto tally = [](int lowers, int uppers) {
    StepTally rows;
    for (int i = 0; i < 40; ++i)
      rows.add(Code::packed(std::to_string(i % lowers)), Code::packed(std::to_string(i % uppers)));
    return rows;
  };
  EXPECT_TRUE(tally(4, 2).holds_beyond_chance());
  EXPECT_FALSE(tally(40, 2).holds_beyond_chance());
  EXPECT_FALSE(tally(4, 1).holds_beyond_chance());
  EXPECT_EQ(tally(1, 2).exceptions(), 20U);
}

}  // namespace
}  // namespace starmerge
