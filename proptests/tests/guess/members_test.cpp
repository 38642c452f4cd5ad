#include "proptests/tests/guess/two_sides.hpp"

namespace starmerge {
namespace {

using Members = TwoSides;

constexpr auto by_code = R"({"business_key": ["code"]})";

TEST_F(Members, TheUnknownMemberIsOneRowAndNoDonor) {
  dimension("l", "Shop", "id town land | -1 Unknown None | 5 Oslo Norway", "id town land");
  dimension("r", "Shop", "id town | 0 Unknown | 7 Oslo", "id town");
  fact("r", "Sales", "id>Shop units | 0 3");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(table("Shop"), "id town land | -1 Unknown None | 5 Oslo Norway | 7 Oslo Norway");
  EXPECT_EQ(table("Sales"), "id units | -1 3");
}

TEST_F(Members, TheUnknownMemberIsNotRenumbered) {
  dimension("l", "Part", "id code | -1 - | 1 a7", "", by_code);
  dimension("r", "Part", "id code | -1 - | 1 b8", "", by_code);
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_THAT(table("Part"),
              testing::MatchesRegex(R"(id code right_id \| -1 - -1? \| 1 a7 - \| 2 b8 1)"));
}

TEST_F(Members, ATypedDimensionMayHaveAnUnknownMember) {
  dimension("l", "Day", "day | -1 | 2020-01-31", "", R"({"table": {"types": {"day": "date"}}})");
  dimension("r", "Day", "day | -1 | 1/31/2020", "",
            R"({"table": {"types": {"day": "date"}, "date_order": "mdy"}})");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(table("Day"), "day | -1 | 2020-01-31");
}

TEST_F(Members, AParentIsRepointedWithItsId) {
  dimension("l", "Staff", "id code parent_id | 1 ann -", "", by_code);
  dimension("r", "Staff", "id code parent_id | 1 bob - | 2 cy 1", "", by_code);
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_THAT(table("Staff"), HasSubstr("| 3 bob - 1 | 2 cy 3 2"));
}

TEST_F(Members, ADeclaredReferenceIsRepointedWhateverItsName) {
  dimension("l", "Staff", "id code | 1 ann", "", by_code);
  dimension("r", "Staff", "id code | 1 bob", "", by_code);
  dimension("r", "Shop", "shop keys_with | x 1", "", R"({"references": {"keys_with": "Staff"}})");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(table("Shop"), "shop keys_with | x 2");
}

TEST_F(Members, AVersionComesWholeFromTheSideThatClosedIt) {
  const std::string header = "id code town valid_from valid_to current";
  const std::string open = header + " | 1 k1 Oslo 2020-01-01 - Y";
  const std::string closed =
      header + " | 1 k1 Oslo 2020-01-01 2021-05-01 N | 2 k1 Bonn 2021-05-01 - Y";
  for (const auto& [older, newer] : {std::pair{"l", "r"}, std::pair{"r", "l"}}) {
    dimension(older, "Buyer", open);
    dimension(newer, "Buyer", closed);
    EXPECT_THAT(merge(), IsEmpty());
    EXPECT_EQ(table("Buyer"), closed);
  }
  EXPECT_THAT(merge("--matching exact"), ElementsAre(HasSubstr("two current rows")));
}

TEST_F(Members, ALaterVersionClosesTheOtherSidesOpenOne) {
  const std::string header = "id code town valid_from valid_to current";
  dimension("l", "Buyer",
            header + " | 1 k1 Oslo 2020-01-01 - Y | 5 k2 Graz 2019-01-01 2019-06-01 N");
  dimension("r", "Buyer", header + " | 2 k1 Bonn 2021-05-01 - Y");
  merge();
  EXPECT_THAT(table("Buyer"), HasSubstr("| 1 k1 Oslo 2020-01-01 2021-05-01 N |"));
}

TEST_F(Members, ACompositeIdKeepsTwoCompaniesApart) {
  for (const std::string side : {"l", "r"}) {
    folder.write(side + "/account.csv", "firm,no,name\nA,1,Cash\nB,1,Rent\n");
    folder.write(side + "/ledger.csv",
                 side == "l" ? "firm,no,sum\nA,1,3\n" : "firm,no,sum\nB,1,4\n");
    folder.write(side + "/warehouse.json", R"({"format": 1,
        "dimensions": [{"name": "Account", "id": ["firm", "no"], "table": "account.csv"}],
        "facts": [{"name": "Ledger", "table": "ledger.csv", "measures": ["sum"],
                   "links": [{"column": ["firm", "no"], "dimension": "Account"}]}]})");
  }
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_THAT(table("Ledger"), testing::AllOf(HasSubstr("A 1 3"), HasSubstr("B 1 4")));
}

}  // namespace
}  // namespace starmerge
