#include <fmt/format.h>

#include "proptests/tests/guess/two_sides.hpp"

namespace starmerge {
namespace {

using Spelling = TwoSides;

TEST_F(Spelling, IdsMeetInAnotherSpelling) {
  using Speller = std::function<std::string(int)>;
  const Speller iso = [](int i) { return fmt::format("2021-03-{}", i + 12); };
  const Speller plain = [](int i) { return std::to_string(7 * i * i); };
  for (const auto& [left, right] : std::vector<std::pair<Speller, Speller>>{
           {iso, [](int i) { return fmt::format("{}.03.2021", i + 12); }},
           {iso, [](int i) { return fmt::format("3/{}/2021~00:00:00", i + 12); }},
           {iso, [](int i) { return std::to_string(44267 + i); }},
           {plain, [](int i) { return fmt::format("{:04}", 7 * i * i); }},
           {plain, [](int i) { return fmt::format("{}.0", 7 * i * i); }},
           {[](int i) { return fmt::format("ab{}", i); },
            [](int i) { return fmt::format("AB{}", i); }}}) {
    dimension("l", "D", "id" + rows(1, 6, left));
    dimension("r", "D", "id" + rows(1, 6, right));
    fact("r", "F", "id>D units | " + right(2) + " 9");
    EXPECT_THAT(merge(), IsEmpty()) << right(1);
    EXPECT_EQ(table("D"), "id" + rows(1, 6, left));
    EXPECT_EQ(table("F"), "id units | " + left(2) + " 9");
    EXPECT_THAT(merge("--matching exact"), testing::Contains(StartsWith("spelling: "))) << right(1);
  }
}

TEST_F(Spelling, OneLookAlikeKeyIsOnlyDoubted) {
  const char* key = R"({"business_key": ["code"]})";
  dimension("l", "D", "id code | 1 0071", "", key);
  dimension("r", "D", "id code | 2 71", "", key);
  EXPECT_THAT(merge(), ElementsAre(HasSubstr("'0071' and '71'")));
  EXPECT_THAT(merge(following("They are the same values")), IsEmpty());
  EXPECT_EQ(std::ranges::count(table("D"), '|'), 1);
}

TEST_F(Spelling, ADegenerateDateMeetsInAnotherOrder) {
  dimension("l", "D", "id | a");
  dimension("r", "D", "id | a");
  fact("l", "Sales", "id>D #day units | a 1997-01-31 4");
  fact("r", "Sales", "id>D #day units | a 1/31/1997 4");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(table("Sales"), "id day units | a 1997-01-31 4");
}

TEST_F(Spelling, ADateThatReadsBothWaysIsDoubted) {
  dimension("l", "D", "day | 2020-03-04 | 2020-04-03");
  dimension("r", "D", "day | 03/04/2020");
  EXPECT_THAT(merge(), ElementsAre(HasSubstr("the day or the month first")));
  EXPECT_THAT(merge(following("'03/04/2020' is 2020-04-03")), IsEmpty());
  EXPECT_EQ(table("D"), "day | 2020-03-04 | 2020-04-03");
}

TEST_F(Spelling, SharedRowsShowOtherWordsForAValue) {
  const auto person = [](const char* even, const char* odd) {
    return [=](int i) { return fmt::format("{} {}", word(i), i % 2 == 0 ? even : odd); };
  };
  for (const auto& [left, right] : {std::pair{person("Male", "Female"), person("M", "F")},
                                    std::pair{person("true", "false"), person("1", "0")}}) {
    dimension("l", "D", "id trait" + rows(1, 20, left));
    dimension("r", "D", "id trait" + rows(1, 22, right));
    EXPECT_THAT(merge(), IsEmpty());
    EXPECT_EQ(table("D"), "id trait" + rows(1, 22, left));
  }
}

TEST_F(Spelling, AbbreviationsWithoutSharedRowsAreOnlyDoubted) {
  dimension("l", "D", "id sex | a Male | b Female");
  dimension("r", "D", "id sex | c M | d F");
  EXPECT_THAT(merge(), ElementsAre(StartsWith("spelling: the sides seem to spell sex")));
  merge(following("They are the same values"));
  EXPECT_EQ(table("D"), "id sex | a Male | b Female | c Male | d Female");
}

TEST_F(Spelling, AnIdThatASpreadsheetCutIsDoubtedOrRefused) {
  dimension("l", "D", "id | 987654321098");
  dimension("r", "D", "id | 9.87654E+11");
  EXPECT_THAT(merge(), ElementsAre(HasSubstr("a spreadsheet has cut")));
  dimension("r", "D", "id | 9.87654E+11", "", R"({"table": {"types": {"id": "integer"}}})");
  EXPECT_EQ(run("merge l r -o typed"), 2);
  EXPECT_THAT(err, HasSubstr("spreadsheet"));
}

TEST_F(Spelling, SumAddsAmountsAndPassesOverNothingInSilence) {
  dimension("l", "D", "id | a | b | c");
  dimension("r", "D", "id | a | b | c");
  fact("l", "Sales", "id>D paid | a $10.00 | b ($3.00) | c $2.50-");
  fact("r", "Sales", "id>D paid | a $11.00 | b $1.00 | c $9.00");
  EXPECT_THAT(merge("--on-conflict sum"), IsEmpty());
  EXPECT_EQ(table("Sales"), "id paid | a 21.00 | b -2.00 | c 6.50");
  fact("r", "Sales", "id>D paid | a €11.00");
  EXPECT_THAT(merge("--on-conflict sum"), ElementsAre(HasSubstr("is in '$' on the left")));
  fact("r", "Sales", "id>D paid | a waived");
  EXPECT_THAT(merge("--on-conflict sum"), ElementsAre(HasSubstr("paid is not added")));
}

}  // namespace
}  // namespace starmerge
