// Wrong results that only what is expected can tell from right ones.
#include "invariants/check_laws.hpp"
#include "model/renaming.hpp"
#include "proptests/tests/helpers/sketch.hpp"

namespace starmerge {
namespace {

using testing::ElementsAre;

class WhatIsExpected : public Sketch {
 protected:
  /// The laws that the right result breaks after `damage`.
  template <class Damage>
  std::set<Law> broken(const Warehouse<Code>& left, const Warehouse<Code>& right,
                       const Damage& damage) {
    Warehouse<Code> result = merge(left, right).warehouse;
    EXPECT_THAT(check_laws(left, right, result, {}, numbers), testing::IsEmpty());
    damage(result);
    std::set<Law> laws;
    for (const auto& one : check_laws(left, right, result, {}, numbers)) laws.insert(one.law);
    return laws;
  }

  auto becomes(const std::string& levels, const std::string& rows) {
    return [=, this](Warehouse<Code>& result) { result.dimensions[0] = dimension(levels, rows); };
  }
};

TEST_F(WhatIsExpected, AnOrderThatTheRowsShow) {
  EXPECT_THAT(broken(lone("id a", "id a | 1 x | 2 y"), lone("id b", "id b | 1 p | 2 p"),
                     becomes("id a | id b", "id a b | 1 x p | 2 y p")),
              ElementsAre(Law::pruned, Law::order_maximal));
}

TEST_F(WhatIsExpected, AnOriginalThatARowStillNeeds) {
  EXPECT_THAT(broken(lone("id a b", "id a b"), lone("id a", "id a | 1 x"),
                     becomes("id a b", "id a b | 1 x -")),
              ElementsAre(Law::order_kept));
}

TEST_F(WhatIsExpected, NoHierarchyThatMergingDoesNotGive) {
  const auto side = lone("id a b", "id a b | 1 x p");
  EXPECT_THAT(broken(side, side, becomes("id a b | id a", "id a b | 1 x p")),
              ElementsAre(Law::order_justified));
}

TEST_F(WhatIsExpected, NoStepThatCompletedCellsRefute) {
  // Each `a` has one `c`, but the one `c` has two values of `b`.
  Warehouse<Code> right = lone("id b", "id b | 1 p | 2 q");
  right.dimensions.push_back(dimension("a c", "a c | x u | y u"));
  const auto add_step = [](Warehouse<Code>& result) {
    result.dimensions[0].hierarchies.push_back({"refuted", {"id", "a", "c", "b"}});
  };
  EXPECT_THAT(broken(lone("id a", "id a | 1 x | 2 y"), right, add_step),
              testing::Contains(Law::order_justified));
}

TEST_F(WhatIsExpected, NoCellAlongAHierarchyThatIsNotMerged) {
  EXPECT_THAT(broken(lone("id a b", "id a b | 1 x p | 2 x -"), lone("id", "id"),
                     becomes("id a b | id", "id a b | 1 x p | 2 x p")),
              ElementsAre(Law::completed_supported));
}

TEST_F(WhatIsExpected, NoMeasureAndNoKeyOfAnotherName) {
  const auto side = star("id m | 1 5");
  EXPECT_THAT(broken(side, side, [](auto& result) { result.facts[0].table.add("n"); }),
              ElementsAre(Law::shape));
  EXPECT_THAT(broken(side, side, [](auto& result) { result.facts[0].measures.push_back("n"); }),
              ElementsAre(Law::shape));
  EXPECT_THAT(broken(side, side, [](auto& result) { rename(result.facts[0], {{"id", "key"}}); }),
              ElementsAre(Law::schema_kept));
}

TEST_F(WhatIsExpected, IsUnknownForInputsThatGiveTooManyHierarchies) {
  std::array<std::string, 2> levels{"id", "id"};
  for (const char letter : std::string("abcdefghijk")) {
    levels[0] += std::string(" left_") + letter + " " + letter;
    levels[1] += std::string(" right_") + letter + " " + letter;
  }
  const auto left = lone(levels[0], levels[0]);
  const auto right = lone(levels[1], levels[1]);
  EXPECT_THAT(undecided_laws(trace(left, right, left, {}, numbers)),
              testing::Contains(Law::order_maximal));
  EXPECT_THAT(undecided_laws(trace(left, left, left, {}, numbers)), testing::IsEmpty());
}

TEST_F(WhatIsExpected, IsNotSoughtThroughUnlimitedRounds) {
  // `c` passes from row to row, by turns through an equal `a` and an equal `b`.
  std::string rows = "id a b c | 0 0 0 p";
  for (int row = 1; row < 6; ++row) {
    rows += " | " + std::to_string(row) + " " + std::to_string(row / 2) + " " +
            std::to_string((row + 1) / 2) + " -";
  }
  Dimension<Code> chain = dimension("", rows);
  chain.weak = {{"a", "c"}, {"b", "c"}};
  std::vector<expected::Sheet<Code>> sheets{{spec::schema_of(chain), chain.table}};
  EXPECT_THROW(expected::complete(sheets, {}, [](std::size_t /*rows*/) { return std::size_t{4}; }),
               expected::TooManyRounds);
  expected::complete(sheets, {});
  EXPECT_EQ(count_values(sheets[0].table.find("c")), 6U);
}

}  // namespace
}  // namespace starmerge
