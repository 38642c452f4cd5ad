// Memory and the engines must agree, wherever in a fact the telling row lies.
#include <random>

#include <fmt/format.h>

#include "proptests/tests/stores/engines/with_engines.hpp"

namespace starmerge {
namespace {

class OnEnginesAsInMemory : public WithEngines {
 protected:
  static constexpr int last = 12'000;

  void SetUp() override {
    for (const char* side : {"l", "r"}) shops(side);
  }

  void sales(const std::string& side, const std::function<std::string(int)>& row,
             const std::string& more = "") {
    fact(side, "Sales", "shop>Shop #slip amount" + rows(1, last, row) + more);
  }

  std::vector<std::string> merge_everywhere() {
    std::vector<std::string> doubts = merge();
    for (const std::string& engine : {std::string("duckdb"), database()}) expect_same_from(engine);
    return doubts;
  }

  Json summary() const { return Json::parse(folder.read("engine/summary.json")); }
};

TEST_F(OnEnginesAsInMemory, EveryAmountIsRespelledAndEveryOddCellCounted) {
  sales("l", [](int i) { return fmt::format("S1 {} {}{}", i, i > 11'000 ? "$" : "", i); });
  sales("r", [](int i) {
    return fmt::format("S{} {} {}", i > 11'500 ? 7 + i % 2 : 1, i > 11'500 ? -i : i,
                       i > 11'900 ? word(i) : std::to_string(i));
  });
  merge_everywhere();
  EXPECT_THAT(summary().dump(), testing::AllOf(HasSubstr("500 rows"), HasSubstr("has 100 such")));
}

TEST_F(OnEnginesAsInMemory, KeysThatMeetOnlyInOtherCaseStillFuse) {
  sales("l", [](int i) { return fmt::format("S1 SO{} {}", i, i); });
  sales("r", [](int i) { return fmt::format("S1 so{} {}", i + 11'000, i + 11'000); });
  EXPECT_THAT(merge_everywhere(), IsEmpty());
  EXPECT_EQ(summary()["tables"][1]["rows"]["shared"], 1000);
}

TEST_F(OnEnginesAsInMemory, ALineOfTheUsersReachesALateValue) {
  sales("l", [](int i) { return fmt::format("S1 {} {}", i, i); });
  sales("r", [](int i) { return fmt::format("S1 {} {}", i == 11'000 ? 99'999 : i, i); });
  const std::string flag =
      matching(R"("spellings": [{"right": "slip", "map": {"99999": "11000"}}])");
  merge(flag);
  expect_same_from("duckdb", flag);
  EXPECT_EQ(summary()["tables"][1]["rows"]["shared"], last);
}

TEST_F(OnEnginesAsInMemory, ALateEmptyKeyAndARowOfTotalsAreNoticed) {
  sales(
      "l", [](int i) { return fmt::format("S1 {} 1", i == 11'111 ? "-" : std::to_string(i)); },
      " | - - 12000 | Total - 5");
  sales("r", [](int i) { return fmt::format("S1 {} 1", i == 11'112 ? "-" : std::to_string(i)); });
  EXPECT_THAT(merge_everywhere(), testing::Contains(HasSubstr("line 12003")));
  EXPECT_THAT(summary().dump(), HasSubstr("line 12002: a row of totals is left out"));
}

TEST_F(OnEnginesAsInMemory, ADateThatIsNoneIsRefusedWithItsLine) {
  for (const char* side : {"l", "r"}) {
    sales(side, [](int i) { return fmt::format("S1 1997-{}-01 {}", i == 11'000 ? 13 : 12, i); });
    edit(side + std::string("/warehouse.json"), R"("Sales.csv")",
         R"({"file": "Sales.csv", "types": {"slip": "date"}})");
  }
  EXPECT_EQ(run("merge l r -o out --engine duckdb"), 2);
  EXPECT_THAT(err, HasSubstr("line 11001: '1997-13-01' in 'slip' is not a date"));
}

TEST_F(OnEnginesAsInMemory, FilesOfOneFactMayDifferInTheirColumnsAndForms) {
  for (const char* side : {"l", "r"})
    sales(side, [](int i) { return fmt::format("S1 {} {}", i, i); });
  folder.write("l/more.csv", "amount;slip;shop;\n2.5;7;S2;\nn/a;x;S9;\n");
  edit("l/warehouse.json", R"("Sales.csv")", R"({"file": ["Sales.csv", "more.csv"]})");
  merge_everywhere();
  EXPECT_THAT(summary().dump(), HasSubstr("more.csv, line 3"));
}

TEST_F(OnEnginesAsInMemory, OneLateNumberTellsHowACarriedColumnIsRead) {
  for (const char* side : {"l", "r"}) fact(side, "Sales", "shop>Shop #slip amount | S2 x 9");
  std::string text = "shop;slip;amount;weight\n";
  for (int i = 1; i <= last; ++i)
    text += fmt::format("S1;{};1;{}\n", i, i == last - 1 ? "0,375" : "2,500");
  folder.write("l/Sales.csv", text);
  merge_everywhere();
  EXPECT_THAT(folder.read("engine/Sales.csv"), HasSubstr("S1,1,1,2.500,l\n"));
}

TEST_F(OnEnginesAsInMemory, LateDaysTellWhichSideHasTheMonthFirst) {
  // Each day has 900 rows, so that the 13th comes late.
  const auto day = [](int i) { return 1 + (i - 1) / 900; };
  sales("l", [&](int i) { return fmt::format("S{} {:02}/03/2021 {}", i, day(i), i); });
  sales("r", [&](int i) { return fmt::format("S{} 03/{:02}/2021 {}", i, day(i), i); });
  merge_everywhere();
  EXPECT_EQ(summary()["tables"][1]["rows"]["shared"], last);
}

// The two sides have the same rows, but for one oddity in one row of one side.
TEST_F(OnEnginesAsInMemory, OneOddityInAnyRowGivesTheSameResultDoubtsAndLogs) {
  constexpr int size = 2'500;
  const std::vector<std::string> oddities{
      "S1;{0};{0},5;{0}", "S1;{0};1.234;{0}",    "S1;{0};{0};1.234,5", "S1;{0};${0};{0}",
      "S1;{0};({0});{0}", "S1;{0};n/a;{0}",      "S1;{0};;{0}",        "S1;;{0};{0}",
      "S9;{0};{0};{0}",   "s1;{0};{0};{0}",      "S1;0{0};{0};{0}",    "S1;1.23457E+11;{0};{0}",
      "S1;7;{0};{0}",     "S1;{0};-{0}E-1;words"};
  std::mt19937 random(static_cast<unsigned>(testing::UnitTest::GetInstance()->random_seed()));
  for (const char* side : {"l", "r"}) fact(side, "Sales", "shop>Shop #slip amount");
  folder.write("answers.json", R"({"format": 1, "answers": [{"question": "1.234?", "answer": "1234",
      "rows": [], "entries": {"tables": [{"unclear_point": "thousands"}]}}]})");
  for (const std::string& oddity : oddities) {
    const int odd_row = std::clamp(static_cast<int>(random() % (size + 600)) - 300, 1, size);
    const std::string odd_side = random() % 2 == 0 ? "l" : "r";
    const std::string flags =
        fmt::format("--answers answers.json --on-conflict {}", random() % 2 == 0 ? "left" : "sum");
    SCOPED_TRACE(fmt::format("{} in row {} of {} {}", oddity, odd_row, odd_side, flags));
    for (const std::string side : {"l", "r"}) {
      std::string text = "shop;slip;amount;weight\n";
      for (int i = 1; i <= size; ++i) {
        const bool is_odd = i == odd_row && side == odd_side;
        text += fmt::format(fmt::runtime(is_odd ? oddity : "S1;{0};{0};{0}"), i) + "\n";
      }
      folder.write(side + "/Sales.csv", text);
    }
    ASSERT_EQ(run("merge l r -o out --force --no-strict " + flags), 0) << err;
    for (const std::string& engine : {std::string("duckdb"), database()})
      expect_same_from(engine, flags);
  }
}

TEST_F(OnEnginesAsInMemory, AFactWithMoreColumnsThanPostgresqlFusesIsRefusedByName) {
  const auto merge_with = [&](int columns, const std::string& flags = "") {
    std::string header = "shop>Shop";
    std::string row = " | S1";
    for (int i = 0; i < columns; ++i) {
      header += fmt::format(" m{}", i);
      row += " 1";
    }
    for (const char* side : {"l", "r"}) fact(side, "Sales", header + row);
    return run("merge l r -o out --force --engine " + database() + flags);
  };
  EXPECT_EQ(merge_with(330), 0) << err;
  EXPECT_EQ(merge_with(331), 2);
  EXPECT_THAT(err, HasSubstr("fact 'Sales': it has 332 columns"));
  EXPECT_EQ(merge_with(529, " --no-check"), 0) << err;
  EXPECT_EQ(merge_with(530, " --no-check"), 2);
  EXPECT_THAT(err, HasSubstr("fact 'Sales': it has 531 columns"));
}

TEST_F(OnEnginesAsInMemory, TheScriptSpellsKeysAlikeInAnyTimeZone) {
  for (const char* side : {"l", "r"}) fact(side, "Sales", "shop>Shop #at amount | S1 x 1");
  ASSERT_EQ(run("merge l r -o out --emit-sql postgresql"), 0) << err;
  const std::string row =
      "(shop, at, amount) AS VALUES ('S1', timestamptz '2021-03-04 05:00Z', 1);";
  folder.write("before.sql",
               "CREATE SCHEMA zoned; SET search_path = zoned; SET TimeZone = 'Asia/Tokyo';"
               "SET DateStyle = 'German'; CREATE VIEW \"left_Sales\"" +
                   row + "CREATE VIEW \"right_Sales\"" + row);
  EXPECT_EQ(run("--version",
                "psql -Xq -v ON_ERROR_STOP=1 -f before.sql -f out/merge.sql " + database() + " &&"),
            0)
      << err;
  EXPECT_EQ(sql({R"(SELECT at FROM zoned."Sales")"}), "2021-03-04 05:00:00+00");
}

}  // namespace
}  // namespace starmerge
