#include <fmt/format.h>

#include "proptests/tests/guess/two_sides.hpp"

namespace starmerge {
namespace {

class Identity : public TwoSides {
 protected:
  /// Twelve shops that the right has numbered backwards.
  void renumbered(const std::string& left_header, const std::string& right_header) {
    dimension("l", "Shop",
              left_header + rows(1, 12, [](int i) { return fmt::format("{} {}", i, word(i)); }));
    dimension("r", "Shop", right_header + rows(1, 12, [](int i) {
                             return fmt::format("{} {}", i, word(13 - i));
                           }));
  }

  /// The same ids, in towns that mostly differ, and nothing that names a member.
  void colliding(const std::string& name) {
    for (const int side : {0, 1}) {
      dimension(side == 0 ? "l" : "r", name,
                name + "_id " + name + "_town" + rows(1, 40, [&](int i) {
                  return fmt::format("{} {}", i, word(side == 0 ? i % 5 : i / 9));
                }));
    }
  }
};

TEST_F(Identity, FindsTheBusinessKeyAndRepointsTheFacts) {
  renumbered("id shop_code", "id shop_code");
  fact("l", "Sales", "id>Shop #day units | 1 mon 5");
  fact("r", "Sales", "id>Shop #day units | 1 tue 7");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(table("Sales"), "id day units | 1 mon 5 | 12 tue 7");
  EXPECT_THAT(out, HasSubstr("each side has its own ids"));
}

TEST_F(Identity, FindsItWithNoColumnNameInCommon) {
  renumbered("id label", "id kennung");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_THAT(table("Shop"), StartsWith("id label right_id | 1 " + word(1) + " 12 |"));
}

TEST_F(Identity, ExactMatchingKeepsThePapersMergeAndOnlyDoubts) {
  renumbered("id shop_code", "id shop_code");
  EXPECT_THAT(merge("--matching exact"), ElementsAre(StartsWith("identity: 12 of 12 shared ids")));
  EXPECT_THAT(table("Shop"), StartsWith("id shop_code | 1 " + word(1) + " | 2 "));
}

TEST_F(Identity, KeepsStrangersApartInATinyTable) {
  dimension("l", "Kind", "id name | 1 Bikes | 2 Helmets | 3 Socks | 4 Pumps");
  dimension("r", "Kind", "id name | 1 Radios | 2 Phones | 3 Lamps | 4 Games");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_THAT(table("Kind"), HasSubstr("| 4 Pumps - | 5 Radios 1"));
}

TEST_F(Identity, AStopSurvivesNoStrictAndAnUneditedFileAndIsLiftedForOneTableAtATime) {
  colliding("shop");
  colliding("buyer");
  EXPECT_EQ(run("merge l r -o out --no-strict"), 1);
  EXPECT_THAT(err, testing::AllOf(HasSubstr("shop: 33 of 40"), HasSubstr("buyer: 33 of 40")));
  run("match l r -o unedited.json");
  EXPECT_EQ(run("merge l r -o out --no-strict --matching unedited.json"), 1);
  EXPECT_EQ(run("merge l r -o out --no-strict --ask", "echo 1 |"), 1);
  EXPECT_THAT(err, HasSubstr("1 question is open"));
  EXPECT_EQ(run("check l r out"), 2);
  EXPECT_FALSE(exists("out"));
}

TEST_F(Identity, EachAnswerLiftsAStop) {
  colliding("shop");
  for (const auto& [number, rows] : {std::pair{1, 40}, std::pair{2, 73}, std::pair{3, 80}}) {
    ASSERT_EQ(run("merge l r -o out --force --ask", fmt::format("echo {} |", number)), 0) << err;
    EXPECT_EQ(count("shop"), rows);
  }
}

TEST_F(Identity, OneColumnThatDiffersIsNoAlarmWhereNamesAgree) {
  for (const char* side : {"l", "r"}) {
    dimension(side, "Shop", "id name opened" + rows(1, 12, [&](int i) {
                              return fmt::format(
                                  "{} {} {}{}", i, word(i), *side == 'l' ? "2001-03-" : "3/",
                                  std::to_string(i + 12) + (*side == 'l' ? "" : "/2001"));
                            }));
  }
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_THAT(out, testing::AllOf(HasSubstr("spelling only"), HasSubstr("0 conflicts")));
}

TEST_F(Identity, DoubtsCountersThatNothingTests) {
  dimension("l", "Buyer", "id town | 1 Oslo | 2 Bonn | 3 Graz");
  dimension("r", "Buyer", "id greeting | 1 Ms | 2 Mr | 3 Ms");
  EXPECT_THAT(merge(),
              ElementsAre(HasSubstr("identity: rows fuse on id, which only numbers them")));
  EXPECT_THAT(merge(following("Those with the same")), IsEmpty());
}

TEST_F(Identity, DoubtsCopiesThatEachWentOnCounting) {
  const auto shop = [](int i, int name) { return fmt::format("{} {}", i, word(name)); };
  dimension("l", "Shop", "id name" + rows(1, 30, [&](int i) { return shop(i, i); }));
  dimension("r", "Shop",
            "id name" + rows(1, 30, [&](int i) { return shop(i, i > 26 ? i + 50 : i); }));
  EXPECT_THAT(merge(), ElementsAre(HasSubstr("identity: 4 of 30 shared ids")));
}

TEST_F(Identity, PairsACalendarKeyedByDateWithOneKeyedByNumber) {
  dimension("l", "Calendar", "day week | 2020-01-30 W5 | 2020-01-31 W5");
  dimension("r", "Calendar", "n date | 1 1/31/2020 | 2 2/1/2020");
  fact("r", "Sales", "n>Calendar units | 1 5");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(std::ranges::count(table("Calendar"), '|'), 3);
  EXPECT_EQ(table("Sales"), "n units | 2020-01-31 5");
}

TEST_F(Identity, ABusinessKeyMayBeTheOtherSidesId) {
  dimension("l", "Part", "code size | a7 S | b8 M", "", R"({"business_key": ["code"]})");
  dimension("r", "Part", "n code | 1 b8 | 2 a7", "", R"({"business_key": ["code"]})");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(std::ranges::count(table("Part"), '|'), 2);
}

TEST_F(Identity, MergesTheKeysThatDoNotRepeatAndReportsTheRest) {
  const char* key = R"({"business_key": ["town"]})";
  dimension("l", "Place", "id town zip | 1 Oslo a | 2 Oslo b | 3 Bonn c", "", key);
  dimension("r", "Place", "id town mayor | 8 Bonn Kai | 9 Oslo Liv", "", key);
  EXPECT_THAT(merge(), ElementsAre(HasSubstr("the key town is not unique ('Oslo' repeats)")));
  EXPECT_THAT(table("Place"), HasSubstr("| 1 Oslo a - - | 2 Oslo b - - | 3 Bonn c Kai 8 | 9 Oslo"));
}

TEST_F(Identity, DoubtsStrangersWhoShareTheGuessedKey) {
  const auto person = [](const char* prefix, int offset) {
    return [=](int i) {
      return fmt::format("{}{} {} {}-03-14 {}", prefix, i + offset, word(i), 1940 + i,
                         word(100 + i % 4));
    };
  };
  dimension("l", "Person",
            "id name born town" + rows(1, 40, person("P", 0)) + " | P41 Hana 2001-05-06 Derby");
  dimension("r", "Person",
            "id name born town" + rows(1, 40, person("Q", 500)) + " | Q7 Ian 2001-05-06 York");
  EXPECT_THAT(merge(matching(R"("keys": [{"dimension": "Person", "by": "auto",
                                 "left": ["Person.born"], "right": ["Person.born"]}])")),
              ElementsAre(StartsWith("identity: 1 of 41 members with the same born")));
  EXPECT_THAT(merge(following("Those with the same born, name")), IsEmpty());
  EXPECT_EQ(count("Person"), 42);
}

TEST_F(Identity, TheSameWordsInOtherRowsAreNoTranslation) {
  for (const int side : {0, 1}) {
    dimension(side == 0 ? "l" : "r", "Item", "item_id colour" + rows(1, 12, [&](int i) {
                                               return fmt::format("{} {}", i, word((i + side) % 3));
                                             }));
  }
  EXPECT_EQ(run("merge l r -o out --no-strict"), 1) << out;
  EXPECT_THAT(err, HasSubstr("conflicting rows"));
}

}  // namespace
}  // namespace starmerge
