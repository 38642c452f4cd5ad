#include "proptests/tests/helpers/sketch.hpp"

namespace starmerge {
namespace {

class Stars : public Sketch {
 protected:
  std::string fused(const std::string& left, const std::string& right,
                    OnConflict policy = OnConflict::left) {
    return text(merge(star(left), star(right), {policy}).warehouse.facts.at(0).table);
  }
};

TEST_F(Stars, FuseFactRowsByPolicy) {
  const std::string left = "id m n | 1 1.50 a | 2 2 -";
  const std::string right = "id m n | 2 3 c | 1 1.5 b";
  EXPECT_EQ(fused(left, right), "id m n | 1 1.50 a | 2 2 c");
  EXPECT_EQ(fused(left, right, OnConflict::right), "id m n | 1 1.5 b | 2 3 c");
  EXPECT_EQ(fused(left, right, OnConflict::sum), "id m n | 1 3.00 a | 2 5 c");
}

TEST_F(Stars, RefuseASumThatIsNoNumberAnyMore) {
  const std::string nines = "id m | 1 " + std::string(3999, '9');
  EXPECT_EQ(fused(nines, "id m | 1 1", OnConflict::sum), "id m | 1 1" + std::string(3999, '0'));
  EXPECT_THAT(
      [&] { fused(nines + "9", "id m | 1 1", OnConflict::sum); },
      refuses_with("fact 'F', row 1: the sum of 'm' would have more than 4,000 characters"));
}

TEST_F(Stars, PairRepeatedKeysInFileOrder) {
  EXPECT_EQ(fused("id m a | 1 5 x | 1 5 y | 1 6 z", "id m b | 1 7 p | 1 5.0 q"),
            "id m a b | 1 5 x q | 1 5 y - | 1 6 z - | 1 7 - p");
}

TEST_F(Stars, TreatAnIncompleteKeyAsRepeated) {
  EXPECT_EQ(fused("id m | - 1", "id m | - 1"), "id m | - 1");
  EXPECT_EQ(fused("id m | - 1", "id m | - 2"), "id m | - 1 | - 2");
}

TEST_F(Stars, FactsWithOneKeyPairByName) {
  Warehouse<Code> twins = star("id m | 1 1");
  twins.facts.push_back(fact("id m | 1 2"));
  twins.facts[1].name = "Budget";
  const auto facts = merge(twins, twins).warehouse.facts;
  EXPECT_EQ(facts, twins.facts);
}

TEST_F(Stars, AnUnpairedDimensionMakesAConstellationWithDistinctNames) {
  Warehouse<Code> right = star("id m | 1 1");
  right.dimensions[0].name = right.facts[0].links[0].dimension = "Other";
  right.dimensions.push_back(dimension("day", "day"));
  right.dimensions[1].name = "id";
  const auto result = merge(star("id m | 1 1"), right).warehouse;
  EXPECT_EQ(result.dimensions.at(1).name, "id_2");
  EXPECT_EQ(result.facts.at(1).name, "F_2");
  EXPECT_EQ(result.facts.at(1).links[0].dimension, "id");
}

TEST_F(Stars, AreRefusedWhenTheyCannotPair) {
  EXPECT_THAT([&] { merge(lone("", "a"), lone("", "b")); },
              refuses_with("the left ids are 'a' and the right ids 'b'"));
  Warehouse<Code> doubled = lone("", "a");
  doubled.dimensions.push_back(doubled.dimensions[0]);
  EXPECT_THAT([&] { merge(lone("", "a"), doubled); }, refuses_with("both have the id 'a'"));
  Warehouse<Code> clashing = star("key id | 1 1");
  clashing.facts[0].links[0].dimension = "id";
  EXPECT_THAT([&] { merge(star("id m"), clashing); }, refuses_with("is a key column on the left"));
}

}  // namespace
}  // namespace starmerge
