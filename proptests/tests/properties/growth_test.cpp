// The pairs that `fuzz` sends.
#include <gtest/gtest.h>

#include "invariants/check_laws.hpp"
#include "proptests/generators/shrinks.hpp"
#include "proptests/tests/properties/for_all_pairs.hpp"

namespace starmerge {
namespace {

const std::vector<StarPair>& grown_pairs() {
  static const auto pairs = sample_pairs(100, {.extensions = true, .growth = true});
  return pairs;
}

TEST(GrownPairs, ReachTheStatedSizes) {
  std::size_t members = 0;
  std::size_t events = 0;
  std::size_t levels = 0;
  std::size_t hierarchies = 0;
  for (const StarPair& pair : grown_pairs()) {
    ASSERT_TRUE(is_valid(pair) || pair.world.empty()) << pair;
    if (pair.world.empty()) continue;
    events = std::max<std::size_t>(events, pair.left.facts.front().table.rows());
    for (const auto& dimension : pair.left.dimensions) {
      members = std::max<std::size_t>(members, dimension.table.rows());
      hierarchies = std::max(hierarchies, dimension.hierarchies.size());
      for (const auto& one : dimension.hierarchies) levels = std::max(levels, one.levels.size());
    }
  }
  EXPECT_GE(members, 200U);
  EXPECT_GE(events, 200U);
  EXPECT_GE(levels, 8U);
  EXPECT_GE(hierarchies, 5U);
}

TEST(GrownPairs, ObeyTheLaws) {
  std::size_t checked = 0;
  for (StarPair pair : grown_pairs()) {
    if (pair.options.on_conflict == OnConflict::fail) pair.options.on_conflict = OnConflict::left;
    ExactArithmetic numbers(*pair.dictionary);
    try {
      const Warehouse<Code> merged = merge_pair(pair).warehouse;
      for (const auto& broken : check_laws(pair.left, pair.right, merged, pair.options, numbers)) {
        ADD_FAILURE() << name_of(broken.law) << ": " << broken.what << '\n' << pair;
      }
      ++checked;
    } catch (const Refusal& past_a_limit) {
      RecordProperty("refused", past_a_limit.what());
    }
  }
  EXPECT_GE(checked, 90U);
}

TEST(GrownPairs, ShrinkToAFewRows) {
  const auto completes = [](const StarPair& pair) {
    StarPair dimensions = pair;
    dimensions.left.facts.clear();
    return !merge_pair(dimensions).log.completions.empty();
  };
  const auto large = std::ranges::find_if(grown_pairs(), [&](const StarPair& pair) {
    return count_rows(pair) > 300 && completes(pair);
  });
  ASSERT_NE(large, grown_pairs().end());
  EXPECT_LE(count_rows(shrunk(*large, completes)), 6U);
}

}  // namespace
}  // namespace starmerge
