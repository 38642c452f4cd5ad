#include "proptests/tests/helpers/sketch.hpp"

namespace starmerge {
namespace {

using Dimensions = Sketch;

TEST_F(Dimensions, SplitIntoThePapersSubHierarchies) {
  const auto h = lines("Code Department Region Continent | Code City Department Country");
  const auto pairs = sub_hierarchies(h[0], h[1]);
  ASSERT_EQ(pairs.size(), 2U);
  EXPECT_EQ((std::vector{pairs[0].left, pairs[0].right, pairs[1].left, pairs[1].right}),
            lines("Code Department | Code City Department | Department Region Continent | "
                  "Department Country"));
}

TEST_F(Dimensions, WithOtherIdsEnrichEachOther) {
  Log<Code> log;
  const auto both = merge_dimensions(
      dimension("code dept region", "code dept region | 1 d1 r1 | 2 d2 r1 | 3 d3 r2"),
      dimension("city dept country", "city dept country | a d1 x | b d2 x | c d3 x"), {}, log);
  ASSERT_EQ(both.size(), 2U);
  EXPECT_EQ(hierarchies(both[0]), hierarchies("code dept region | code dept region country"));
  EXPECT_EQ(text(both[1].table), "city dept country region | a d1 x r1 | b d2 x r1 | c d3 x r2");
  ASSERT_EQ(log.discoveries.size(), 1U);
  EXPECT_EQ(log.discoveries[0].step, (Step{"region", "country"}));
  EXPECT_EQ(log.discoveries[0].support, 1U);
}

TEST_F(Dimensions, WithOneIdFuseAndAreNotPruned) {
  Log<Code> log;
  const auto one = merge_dimensions(dimension("id a b", "id a b | 1 x y"),
                                    dimension("id a", "id a | 2 x"), {}, log);
  ASSERT_EQ(one.size(), 1U);
  EXPECT_EQ(text(one[0].table), "id a b | 1 x y | 2 x y");
  EXPECT_EQ(hierarchies(one[0]), hierarchies("id a b | id a"));
}

TEST_F(Dimensions, NeverBelowForbidsAPathAndBreaksATie) {
  const auto result = [&](const Warehouse<Code>& left, const Warehouse<Code>& right, Step never) {
    const Options options{.never_below = {std::move(never)}};
    return hierarchies(merge(left, right, options).warehouse.dimensions[0]);
  };
  EXPECT_EQ(result(lone("id a b", "id a b | 1 a1 b1 | 2 a2 b2 | 3 a3 b2 | 4 a4 b3"),
                   lone("id c", "id c | 1 c1 | 2 c1 | 3 c1 | 4 c2"), {"a", "c"}),
            hierarchies("id a b | id c"));
  EXPECT_EQ(result(lone("id code", "id code | 1 FR"), lone("id name", "id name | 1 France"),
                   {"name", "code"}),
            hierarchies("id code name"));
}

TEST_F(Dimensions, AConflictLogsEveryDisplacedValue) {
  const auto [result, log] = merge(lone("id city", "id city | 1 Paris"),
                                   lone("id city dept", "id city dept job | 1 Lyon Rhone baker"));
  EXPECT_EQ(text(result.dimensions[0].table), "id city dept job | 1 Paris - baker");
  std::vector<std::string> conflicts;
  for (const auto& [column, row, kept, displaced] : log.fusions[0].conflicts) {
    conflicts.push_back(column + ":" + dictionary.text(kept) + ":" + dictionary.text(displaced));
  }
  EXPECT_THAT(conflicts, testing::ElementsAre("city:Paris:Lyon", "dept::Rhone"));
}

TEST_F(Dimensions, AnOfferThatRepeatsAKnownPairIsNotWithdrawn) {
  const auto [result, log] = merge(lone("id c d r", "id c d r | 1 c1 d1 r1 | 2 c2 d1 -"),
                                   lone("id c r", "id c r | 3 c1 r2"));
  EXPECT_EQ(text(result.dimensions[0].table), "id c d r | 1 c1 d1 r1 | 2 c2 d1 r1 | 3 c1 - r2");
  EXPECT_EQ(log.untaken_offers.at("id").withdrawn, 1U);
}

TEST_F(Dimensions, WeakAttributesTravelAndAreCompletedWithTheirLevel) {
  Warehouse<Code> left = lone("id nation", "id nation | 1 Peru | 2 Chad");
  Warehouse<Code> right = lone("id", "id | 1");
  right.dimensions.push_back(
      dimension("shop nation region", "shop nation region size phone | s Peru America 42 555"));
  right.dimensions[1].weak.insert({"region", "size"});
  const auto result = merge(left, right).warehouse.dimensions[0];
  EXPECT_EQ(text(result.table), "id nation region size | 1 Peru America 42 | 2 Chad - -");
  EXPECT_EQ(result.weak, (Steps{{"region", "size"}}));
}

TEST_F(Dimensions, AConflictOnAWeakAttributeSparesItsLevel) {
  Warehouse<Code> left = lone("id city", "id city size | 1 Paris 2");
  left.dimensions[0].weak.insert({"city", "size"});
  const auto right = lone("id city dept", "id city dept size | 1 Paris Seine 3");
  EXPECT_EQ(text(merge(left, right).warehouse.dimensions[0].table),
            "id city size dept | 1 Paris 2 Seine");
}

}  // namespace
}  // namespace starmerge
