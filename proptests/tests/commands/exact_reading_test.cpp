#include <fstream>

#include <fmt/format.h>

#include "proptests/tests/commands/two_shops.hpp"
#include "proptests/tests/helpers/zip_file.hpp"
#include "tools/guess/matching/reading_doubts.hpp"
#include "tools/support/system/files.hpp"

namespace starmerge {
namespace {

/// An input is read as it is, or the merge asks or refuses.
using ExactReading = TwoShops;

TEST_F(ExactReading, OneQuestionSettlesAllFilesThatAreNotUtf8) {
  folder.write("l/towns.csv", "id,town\nC1,\xCA\xE0\xE7\xE0\xED\xFC\nC2,Oslo\n");
  folder.write("r/towns.csv", "id,town\nC2,Oslo\nC3,\xD3\xF4\xE0\n");
  folder.write("third/towns.csv", "id,town\nC2,Oslo\nC4,Łódź\n");
  const auto is_right = testing::AllOf(HasSubstr("Казань"), HasSubstr("Уфа"), HasSubstr("Łódź"));
  EXPECT_EQ(run("merge l r third -o out --no-strict"), 1);
  EXPECT_THAT(err, HasSubstr("3. windows-1251, which gives 'Казань'"));
  ASSERT_EQ(run("merge l r third -o out --ask", "echo 3 |"), 0) << err;
  EXPECT_THAT(folder.read("out/towns.csv"), is_right);
  EXPECT_EQ(run("check l r third out --answers out/answers.json"), 0) << err;
  EXPECT_EQ(run("init l"), 2);
  EXPECT_THAT(err, HasSubstr("windows-1251: 'Казань'"));
  ASSERT_EQ(run("init l --encoding windows-1251"), 0) << err;
  ASSERT_EQ(run("merge l third -o described"), 0) << err;
  ASSERT_EQ(run("merge l r third -o flagged --encoding cp1251"), 0) << err;
  EXPECT_THAT(folder.read("flagged/towns.csv"), is_right);
}

TEST_F(ExactReading, TheQuestionShowsWordsThatTellTheEncodingsApart) {
  folder.write("l/towns.csv", "id,town\nC1,Krak\xF3w\nC2,Tarn\xF3w\nC3,Toru\xF1\n");
  EXPECT_EQ(run("merge l l -o out"), 1);
  EXPECT_THAT(err, HasSubstr("2. windows-1250, which gives 'Kraków Toruń'"));
}

TEST_F(ExactReading, NotesBesideATableDoNotMoveItsHeader) {
  write_sides("order_no,shop_id,amount,,,,,,\n" +
              sales(200, [](int i) { return i == 202 ? ",,see,the,notes,in,here" : ",,,,,,"; }));
  ASSERT_EQ(run("merge l r -o out"), 0) << err;
  EXPECT_EQ(count("sales"), 40);
}

TEST_F(ExactReading, AnUncertainTotalOrASecondTableIsAQuestion) {
  for (const auto& [tail, answer] :
       {std::pair{"Total,,12345.5\n", "1. It is no data"},
        {",,777.5\n", "1. It is no data"},
        {"\nregion,manager,budget\nNorth,Ada,5\n", "1. Leave them out"}}) {
    write_sides(header + sales(200) + tail);
    EXPECT_EQ(run("merge l r -o out --force"), 1);
    EXPECT_THAT(err, HasSubstr(answer));
    ASSERT_EQ(run("merge l r -o out --force --ask", "echo 1 |"), 0) << err;
    EXPECT_EQ(count("sales"), 40);
  }
}

TEST_F(ExactReading, AMarkThatNothingExplainsIsAQuestion) {
  for (const auto& [rows, answer, meant] :
       {std::tuple{"order_no;shop_id;amount\nO1;S1;1.234\nO2;S2;950\n", "1", "O1,S1,1234,"},
        {"order_no;shop_id;amount\nO1;S1;1.234\nO2;S2;950\n", "2", "O1,S1,1.234,"},
        {"order_no,shop_id,amount\nO1,S1,\"1,234\"\nO2,S2,950\n", "1", "O1,S1,1234,"},
        {"order_no,shop_id,amount\nO1,S1,\"1,234\"\nO2,S2,950\n", "2", "O1,S1,1.234,"}}) {
    write_sides(rows);
    EXPECT_EQ(run("merge l r -o out --force --no-strict"), 1);
    EXPECT_THAT(err, HasSubstr("Which number is it?"));
    ASSERT_EQ(run("merge l r -o out --force --ask", fmt::format("echo {} |", answer)), 0) << err;
    EXPECT_THAT(folder.read("out/sales.csv"), HasSubstr(meant));
    EXPECT_EQ(run("check l r out --answers out/answers.json"), 0) << err;
  }
}

TEST_F(ExactReading, AnAmountThatCountsInNoTotalIsAQuestion) {
  write_sides(header + sales(200) + "O1,S1,n/a\n");
  EXPECT_EQ(run("merge l r -o out"), 0) << err;
  write_sides(header + sales(200) + "O1,S1,n/a\nO2,S1,about ５０\n");
  EXPECT_EQ(run("merge l r -o other"), 1);
  EXPECT_THAT(err, HasSubstr("such as 'about ５０'"));
}

TEST(ReadingDoubts, ANumberInMergedCellsOfAFactIsAQuestion) {
  Source side;
  side.warehouse.facts.emplace_back().name = "sales";
  for (const char* table : {"shops", "sales"})
    side.findings.push_back({{}, found::MergedNumbers{"D3:D4"}, Remedy::none, table});
  EXPECT_THAT(doubts_from_reading(side),
              testing::ElementsAre(testing::Field(&Doubt::table, "sales")));
}

TEST_F(ExactReading, APlaceholderHidesNoRollUp) {
  std::string products = "sku,category,department\n";
  for (int i = 0; i < 90; ++i) {
    products += fmt::format("P{},{},Dept {}\n", i,
                            i % 7 == 0 ? "unknown" : fmt::format("Kind {}", i % 9), i % 3);
  }
  folder.write("l/products.csv", products);
  ASSERT_EQ(run("init l"), 0) << err;
  EXPECT_THAT(out, HasSubstr("sku → category → department"));
}

TEST_F(ExactReading, AFileThatIsOverwrittenMeanwhileIsRefused) {
  const auto path = folder.write("t.csv", "old");
  last_write_time(path, last_write_time(path) - std::chrono::hours(1));
  const InputFile file(path);
  std::string bytes;
  file.read(0, 1, bytes);
  std::fstream(path) << "new";
  EXPECT_THROW(file.read(1, 2, bytes), Refusal);
}

TEST_F(ExactReading, AZipEntryMayBeNamedInItsFormatsCodePage) {
  write_zip(folder.path() / "z.zip", {{"LXden.csv", "id,town\nS1,Oslo\nS2,Rome\n"}});
  ASSERT_EQ(run("init z.zip -o z.json", R"(LC_ALL=C sed -i 's/LXden/L\x84den/g' z.zip;)"), 0)
      << err;
  ASSERT_EQ(run("merge z.json z.json -o out"), 0) << err;
  EXPECT_TRUE(exists("out/Läden.csv"));
}

TEST_F(ExactReading, TooManyTablesAreRefusedBeforeAnyIsRead) {
  for (int i = 0; i <= 1000; ++i) folder.write(fmt::format("l/t{}x.csv", i), "\xFF");
  EXPECT_EQ(run("merge l l -o out"), 2);
  EXPECT_THAT(err, HasSubstr("1,000"));
}

}  // namespace
}  // namespace starmerge
