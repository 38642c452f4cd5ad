#include "proptests/tests/merge/months.hpp"

namespace starmerge {
namespace {

using testing::EndsWith;
using testing::SizeIs;

using RowSources = Months;

TEST_F(RowSources, NameTheInputsThroughLaterMerges) {
  month("jan", people(1, 20));
  month("feb", people(30, 11));
  month("mar", people(16, 35));
  merged("jan feb -o result");
  merged("result mar -o later");
  merged("jan feb mar -o once");
  for (const std::string result : {"later", "once"}) {
    for (const auto& [sources, count] : {std::pair{",jan", 10},
                                         {",jan+feb", 5},
                                         {",jan+feb+mar", 5},
                                         {",feb+mar", 10},
                                         {",mar", 5}}) {
      const auto ends_so = [&, end = sources](const std::string& line) {
        return line.ends_with(end);
      };
      EXPECT_EQ(std::ranges::count_if(lines(result + "/customers.csv"), ends_so), count) << sources;
    }
    EXPECT_THAT(lines(result + "/sales.csv", ",feb"), SizeIs(20));
    EXPECT_THAT(lines(result + "/starmerge_ids.csv"), SizeIs(61));
    // February's last customer is January's eleventh.
    EXPECT_THAT(lines(result + "/starmerge_ids.csv"), testing::Contains("customers,20,11,feb"));
  }
}

TEST_F(RowSources, TellAnotherExportInTheSamePlaceFromTheSameOneAgain) {
  month("jan", people(1, 20));
  month("export", people(30, 11));
  merged("jan export -o result");
  merged("result export -o again");
  EXPECT_EQ(folder.read("again/sales.csv"), folder.read("result/sales.csv"));
  month("export", people(16, 35));
  merged("export result -o later");
  EXPECT_THAT(lines("later/sales.csv", ",export_2"), SizeIs(20));
}

TEST_F(RowSources, OutlastTheLossOfTheDescription) {
  month("jan", people(1, 20));
  month("feb", people(11, 30));
  merged("jan feb -o result");
  std::filesystem::remove(folder.path() / "result/warehouse.json");
  merged("result jan -o again");
  EXPECT_THAT(lines("again/customers.csv", "jan+feb"), SizeIs(10));
  EXPECT_THAT(lines("again/sales.csv", "result"), IsEmpty());
}

TEST_F(RowSources, LeaveAUsersColumnOfThatNameAlone) {
  dimension("l", "Shop", "id _sources | 1 web | 2 fair", "id _sources");
  dimension("r", "Shop", "id _sources | 2 fair | 3 web", "id _sources");
  merge();
  EXPECT_EQ(folder.read("out/Shop.csv"), "id,_sources_2,_sources\n1,web,l\n2,fair,l+r\n3,web,r\n");
}

using MergingAgain = Months;

TEST_F(MergingAgain, ATableIsRecognisedOnlyByAllItsCells) {
  std::vector<int> all = people(1, 3000);
  month("jan", people(1500, 1));
  month("feb", all);
  all[1001] = 5000;
  month("mar", all);
  merged("jan feb -o result");
  merged("result mar -o out");
  EXPECT_EQ(count("customers"), 3001);
}

TEST_F(MergingAgain, SalesWithoutACustomerAreNotDoubled) {
  month("jan", people(1, 20));
  month("feb", people(30, 11), " | SO7 77 1.50");
  merged("jan feb -o result");
  merged("result feb -o out");
  EXPECT_EQ(folder.read("out/sales.csv"), folder.read("result/sales.csv"));
}

TEST_F(MergingAgain, TheIdOfARemovedMemberGoesToNoOther) {
  month("jan", people(1, 20));
  month("feb", people(21, 2));
  merged("jan feb -o result");
  for (const auto& [file, part] :
       {std::pair{"result/customers.csv", "21@x"}, {"result/sales.csv", ",21,"}})
    edit(file, lines(file, part).at(0) + "\n", "");
  month("mar", {40, 9, 8, 7, 6, 5, 4, 3, 2, 1});
  merged("result mar -o out");
  EXPECT_THAT(lines("out/customers.csv", "40@x"), ElementsAre(StartsWith("22,")));
}

TEST_F(MergingAgain, TheColumnOfOldIdsIsNoReference) {
  month("jan", people(1, 40));
  month("feb", people(60, 21));
  month("mar", people(70, 31));
  merged("jan feb -o result");
  merged("mar result -o out");
  EXPECT_THAT(lines("out/customers.csv", "60@x"), ElementsAre(EndsWith(",1,mar+feb")));
}

TEST_F(MergingAgain, ARowOfTotalsInAnEditedResultIsNoSale) {
  month("jan", people(1, 20));
  month("feb", people(11, 30));
  month("mar", people(21, 40));
  merged("jan feb -o result");
  const Json total =
      Json::parse(folder.read("result/summary.json"))["tables"][1]["totals"][0]["merged"];
  folder.write("result/sales.csv",
               folder.read("result/sales.csv") + "Total,," + total.get<std::string>() + ",\n");
  merged("result mar -o out");
  EXPECT_EQ(count("sales"), 60);
  EXPECT_THAT(err, HasSubstr("a row of totals"));
}

using WholeInputs = Months;

TEST_F(WholeInputs, ATableThatCannotBeReadStopsTheMerge) {
  for (const char* name : {"jan", "feb", "mar"}) month(name, people(1, 20));
  folder.write("feb/sales.csv", folder.read("feb/sales.csv") + "SO1,1,\"5.00\n");
  for (const std::string inputs : {"jan feb", "jan feb mar"}) {
    EXPECT_EQ(run("merge -o out " + inputs), 2);
    EXPECT_THAT(err, testing::AllOf(HasSubstr("feb/sales.csv"), HasSubstr("line 22")));
    EXPECT_FALSE(exists("out"));
  }
}

TEST_F(WholeInputs, RowsThatASnowflakeDoesNotJoinAreKept) {
  for (const std::string side : {"l", "r"}) {
    folder.write(side + "/towns.csv",
                 "town,county\nOban,Argyll\nAyr,Ayrshire\n" + side + "by,Fife\n");
    dimension(side, "Shop", "id town | 1 Oban", "",
              R"({"snowflake": [{"column": "town", "table": "towns.csv"}]})");
  }
  const std::string kept = "town,county,_sources\nAyr,Ayrshire,l+r\nlby,Fife,l\nrby,Fife,r\n";
  merge();
  EXPECT_EQ(folder.read("out/towns_unjoined.csv"), kept);
  merged("out r -o later.sqlite");
  merged("later.sqlite l -o last");
  EXPECT_EQ(folder.read("last/towns_unjoined.csv"), kept);
}

TEST_F(WholeInputs, ARefundBehindAnApostropheStaysARefund) {
  for (const char* side : {"l", "r"}) dimension(side, "Shop", "id | S1 | S2");
  fact("l", "Sales", "id>Shop #day units | S1 mon 4");
  fact("r", "Sales", "id>Shop #day units | S2 tue '-4");
  merge();
  EXPECT_THAT(table("Sales"), EndsWith("S2 tue -4"));
  EXPECT_EQ(
      folder.read("out/changes.jsonl"),
      R"({"source":"r","table":"Sales","column":"units","from":"'-4","to":"-4","why":"reading"})"
      "\n");
}

TEST_F(WholeInputs, NoReadingOfTextsTurnsANumberIntoAnother) {
  dimension("l", "Shop", "id stock | S1 4 | S2 many | S3 few");
  dimension("r", "Shop", "id stock | S4 (4) | S5 Many | S6 few");
  merge();
  EXPECT_THAT(table("Shop"), HasSubstr("S4 (4) | S5 many"));
  EXPECT_THAT(folder.read("out/changes.jsonl"),
              HasSubstr(R"("from":"Many","to":"many","why":"spellings")"));
}

}  // namespace
}  // namespace starmerge
