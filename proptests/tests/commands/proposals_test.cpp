#include "proptests/tests/commands/program.hpp"

namespace starmerge {
namespace {

using Proposals = Program;

TEST_F(Proposals, InitDescribesTablesThatThenMerge) {
  EXPECT_EQ(run("init north"), 2);
  EXPECT_THAT(err, testing::HasSubstr("--force"));
  EXPECT_EQ(run("init north -o north/sales.csv --force"), 2);
  EXPECT_EQ(run("init north -o north.json --fact sale"), 2);
  EXPECT_THAT(err, testing::HasSubstr("no table 'sale'"));
  ASSERT_EQ(run("init north -o north.json"), 0) << err;
  ASSERT_EQ(run("init south --force"), 0) << err;
  ASSERT_EQ(run("merge north.json south -o out"), 0) << err;
  EXPECT_THAT(without_sources("out/sales.csv"), testing::HasSubstr("\nC2,P2,1,4.20,0.20\n"));
}

TEST_F(Proposals, InitReadsSubfoldersAndSeriesAndListsWhatItSkips) {
  folder.write("w/master/shops.csv", "shop_id,town\n1,Oslo\n");
  folder.write("w/sales_2020.csv", "shop_id,units\n1,5\n");
  folder.write("w/sales_2021.csv", "units,shop_id\n6,1\n");
  folder.write("w/logo.png", "picture");
  ASSERT_EQ(run("init w", "gzip w/sales_2021.csv;"), 0) << err;
  EXPECT_THAT(err, testing::HasSubstr("logo.png is skipped"));
  ASSERT_EQ(run("merge w w -o out"), 0) << err;
  EXPECT_EQ(without_sources("out/sales.csv"), "shop_id,units\n1,5\n1,6\n");
}

TEST_F(Proposals, TheNoiseOfAFloatSplitsNoEventAndStaysWhereItDoesNoHarm) {
  for (const std::string side : {"l", "r"}) folder.write(side + "/shops.csv", "shop_id\nS1\nS2\n");
  folder.write("l/sales.csv",
               "shop_id,amount\nS1,3.3000000000000003\nS1,0.3333333333333333\n"
               "S2,0.30000000000000004\nS2,9.5\n");
  folder.write("r/sales.csv", "shop_id,amount\nS1,3.3\nS1,0.333333333333333\nS2,9.5\n");
  ASSERT_EQ(run("merge l r -o out"), 0) << err;
  EXPECT_EQ(without_sources("out/sales.csv"),
            "shop_id,amount\nS1,3.3\nS1,0.333333333333333\nS2,0.30000000000000004\nS2,9.5\n");
  EXPECT_THAT(folder.read("out/summary.json"), testing::HasSubstr("is read as 3.3"));
}

TEST_F(Proposals, InitGoesOnPastAFileThatItCannotRead) {
  folder.write("w/broken.csv", "a,b\n1,\"open\n");
  EXPECT_EQ(run("init w"), 2);
  EXPECT_THAT(err, testing::HasSubstr("never closed"));
  folder.write("w/shops.csv", "shop_id,town\n1,Oslo\n");
  ASSERT_EQ(run("init w"), 0) << err;
  EXPECT_THAT(err, testing::ContainsRegex("broken.csv is skipped.*line 2.*never closed"));
}

TEST_F(Proposals, MatchWritesAFileThatMergeReads) {
  edit("south/product.csv", "category", "Kind");
  edit("south/warehouse.json", "category", "Kind");
  ASSERT_EQ(run("match north south -o matching.json"), 0) << err;
  EXPECT_THAT(out, testing::HasSubstr("Product.category ≃ Product.Kind"));
  ASSERT_EQ(run("merge north south -o out --matching matching.json"), 0) << err;
  EXPECT_THAT(without_sources("out/Product.csv"), testing::StartsWith("product,category\n"));
  EXPECT_EQ(run("check north south out --exact"), 0) << out;
}

}  // namespace
}  // namespace starmerge
