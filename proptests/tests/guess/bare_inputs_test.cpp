#include "proptests/tests/commands/program.hpp"

namespace starmerge {
namespace {

using testing::HasSubstr;

class BareInputs : public Program {
 protected:
  BareInputs() {
    folder.write("w/shops.csv", "shop_id,town\nS1,Oslo\nS2,Bonn\nS3,Riga\n");
    folder.write("w/sales.csv", "shop_id,units\nS1,5\nS2,6\nS3,5\n");
  }
};

TEST_F(BareInputs, AreMergedCheckedAndMatchedAndTheirDescriptionsAreKept) {
  folder.write("w/about.csv", "Exported on a Monday\n");
  ASSERT_EQ(run("merge w w/ -o out"), 0) << err;
  EXPECT_THAT(out + err, HasSubstr("'about' is left out"));
  EXPECT_FALSE(exists(folder.path() / "w/warehouse.json"));
  EXPECT_EQ(run("check w w out"), 0) << out << err;
  EXPECT_EQ(run("match w w"), 0) << err;
  EXPECT_THAT(folder.read("out/left.warehouse.json"), HasSubstr(R"("../w/shops.csv")"));
  ASSERT_EQ(run("merge out/left.warehouse.json out/right.warehouse.json -o again"), 0) << err;
  EXPECT_EQ(without_sources("again/sales.csv"), "shop_id,units\nS1,5\nS2,6\nS3,5\n");
  EXPECT_EQ(run("merge w w -o out --force"), 0) << err;
}

TEST_F(BareInputs, ALinkFindsItsRowsHoweverItIsSpelled) {
  folder.write("w/days.csv", "day,week\n13-Mar-31,first\n14-Mar-31,first\n");
  folder.write("w/towns.csv", "town,land\nOSLO,no\nBONN,de\nRĪGA,lv\n");
  folder.write("w/sales.csv",
               "shop_id,sold,units\ns1,2031-03-13,5\ns2,2031-03-14,6\ns1,2031-03-14,5\n");
  ASSERT_EQ(run("merge w w -o out --matching exact"), 0) << err;
  EXPECT_EQ(without_sources("out/sales.csv"),
            "shop_id,sold,units\nS1,13-Mar-31,5\nS2,14-Mar-31,6\nS1,14-Mar-31,5\n");
  EXPECT_THAT(without_sources("out/shops.csv"), HasSubstr("S3,RĪGA,lv\n"));
  edit("out/left.warehouse.json", R"("date dmy")", R"("date myd")");
  EXPECT_EQ(run("match out/left.warehouse.json w"), 2);
  EXPECT_THAT(err, HasSubstr("no reading 'date myd'"));
}

TEST_F(BareInputs, ARowWithAnEmptyOrRepeatedIdIsNamedAndKept) {
  for (const std::string id : {"", "S2"}) {
    folder.write("w/shops.csv", "shop_id,town\nS1,Oslo\nS2,Bonn\nS3,Riga\n" + id + ",Cork\n");
    ASSERT_EQ(run("init w --force"), 0) << err;
    EXPECT_THAT(err, HasSubstr("shops.csv, line 5: the id "));
    ASSERT_EQ(run("merge w w -o out --force --matching exact"), 0) << err;
    EXPECT_THAT(without_sources("out/shops.csv"), testing::EndsWith(",Cork\n"));
    EXPECT_THAT(without_sources("out/shops.csv"), HasSubstr("S2,Bonn\nS3,Riga\nnew-"));
    edit("w/warehouse.json", "renumber", "refuse");
    EXPECT_EQ(run("merge w w -o out --force"), 2);
    EXPECT_THAT(err, HasSubstr("faulty_ids"));
  }
}

}  // namespace
}  // namespace starmerge
