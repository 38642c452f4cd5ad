#include <fmt/format.h>

#include "proptests/tests/guess/two_sides.hpp"

namespace starmerge {
namespace {

using Meaning = TwoSides;

TEST_F(Meaning, AKeyThatEachSideNumberedCompletesNothing) {
  dimension("l", "Day", "day | mon");
  dimension("r", "Day", "day | mon");
  dimension("l", "Disc", "disc KindKey genre | d1 1 Jazz | d2 2 Rock", "disc KindKey genre");
  dimension("r", "Pot", "pot KindKey use | p1 1 Tea | p2 2 Soup", "pot KindKey use");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(table("Pot"), "pot KindKey use | p1 1 Tea | p2 2 Soup");
  EXPECT_THAT(merge("--matching exact"), testing::Contains(StartsWith("meaning: KindKey seems")));
}

TEST_F(Meaning, AKeyThatNothingTestsIsDoubted) {
  dimension("l", "Item", "item kind_id genre | a 1 Jazz | b 2 Rock", "item kind_id genre");
  dimension("r", "Item", "item kind_id | c 1 | d 2", "item kind_id");
  EXPECT_THAT(merge(), ElementsAre(StartsWith("meaning: 2 cells were completed through kind_id")));
  EXPECT_THAT(merge(following("They mean the same")), IsEmpty());
  EXPECT_THAT(table("Item"), HasSubstr("c 1 Jazz"));
}

/// Each value completes a cell under `exact`, with a doubt, and none under `auto`.
TEST_F(Meaning, AValueThatNamesSeveralThingsCompletesNothing) {
  for (const auto& [level, value, upper, above] :
       std::vector<std::array<std::string, 4>>{{"town", "Unknown", "land", "Peru"},
                                               {"town", "N/A", "land", "Peru"},
                                               {"quarter", "Q1", "year", "2019"},
                                               {"month", "March", "season", "2019-Spring"},
                                               {"first_name", "Kim", "title", "Ms"}}) {
    dimension("l", "D", fmt::format("id {} {} | a {} {}", level, upper, value, above),
              fmt::format("id {} {}", level, upper));
    dimension("r", "D", fmt::format("id {} | b {}", level, value), "id " + level);
    EXPECT_THAT(merge(), IsEmpty()) << value;
    EXPECT_THAT(table("D"), testing::EndsWith("| b " + value + " -"));
    EXPECT_THAT(merge("--matching exact"), ElementsAre(StartsWith("meaning: 1 cell"))) << value;
    EXPECT_THAT(table("D"), testing::EndsWith(above));
  }
}

TEST_F(Meaning, ANamesakeInAnotherStateIsAnotherTown) {
  dimension("l", "Buyer", "id town state size | a Salem OR big | c Bend OR small", "id town state",
            R"({"weak": {"town": ["size"]}})");
  dimension("r", "Buyer", "id town state | b Salem MA | d Bend OR", "id town state");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_THAT(out, HasSubstr("more than one state ('OR' and 'MA')"));
  EXPECT_THAT(table("Buyer"), HasSubstr("| b Salem MA - | d Bend OR small"));
}

TEST_F(Meaning, ALevelDeclaredWithinItsParentDoesNotCompleteIt) {
  dimension("l", "Buyer", "id town state | a Salem OR", "id town state",
            R"({"within": {"town": "state"}})");
  dimension("r", "Buyer", "id town | b Salem", "id town");
  EXPECT_THAT(merge("--matching exact"), IsEmpty());
  EXPECT_EQ(table("Buyer"), "id town state | a Salem OR | b Salem -");
}

TEST_F(Meaning, DistrictsNamedAfterTownsAreOnlySuggested) {
  dimension("l", "Day", "day | mon");
  dimension("r", "Day", "day | mon");
  dimension("l", "Buyer", "buyer town state | a Oslo X | b Bonn Y | c Graz Y", "buyer town state");
  dimension("r", "Shop", "shop district | s Oslo | t Bonn | u Graz", "shop district");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(table("Shop"), "shop district | s Oslo | t Bonn | u Graz");
  EXPECT_THAT(folder.read("unedited.json"), HasSubstr("Shop.district"));
}

}  // namespace
}  // namespace starmerge
