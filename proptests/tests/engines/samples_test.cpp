// Facts that are larger than their samples, with what matters past the first rows.
#include <fmt/format.h>

#include "proptests/tests/engines/with_engines.hpp"

namespace starmerge {
namespace {

class OnEnginesBeyondTheSample : public WithEngines {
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

  Json summary() const { return Json::parse(folder.read("held/summary.json")); }
};

TEST_F(OnEnginesBeyondTheSample, EveryAmountIsRespelledAndEveryOddCellCounted) {
  sales("l", [](int i) { return fmt::format("S1 {} {}{}", i, i > 11'000 ? "$" : "", i); });
  sales("r", [](int i) {
    return fmt::format("S{} {} {}", i > 11'500 ? 7 + i % 2 : 1, i > 11'500 ? -i : i,
                       i > 11'900 ? word(i) : std::to_string(i));
  });
  merge_everywhere();
  EXPECT_THAT(summary().dump(), testing::AllOf(HasSubstr("500 rows"), HasSubstr("has 100 such")));
}

TEST_F(OnEnginesBeyondTheSample, KeysThatMeetOnlyInOtherCaseStillFuse) {
  sales("l", [](int i) { return fmt::format("S1 SO{} {}", i, i); });
  sales("r", [](int i) { return fmt::format("S1 so{} {}", i + 11'000, i + 11'000); });
  EXPECT_THAT(merge_everywhere(), IsEmpty());
  EXPECT_EQ(summary()["tables"][1]["rows"]["shared"], 1000);
}

TEST_F(OnEnginesBeyondTheSample, ALineOfTheUsersReachesAValueThatNoSampleHas) {
  sales("l", [](int i) { return fmt::format("S1 {} {}", i, i); });
  sales("r", [](int i) { return fmt::format("S1 {} {}", i == 11'000 ? 99'999 : i, i); });
  const std::string flag =
      matching(R"("spellings": [{"right": "slip", "map": {"99999": "11000"}}])");
  merge(flag);
  expect_same_from("duckdb", flag);
  EXPECT_EQ(summary()["tables"][1]["rows"]["shared"], last);
}

TEST_F(OnEnginesBeyondTheSample, ALateEmptyKeyAndARowOfTotalsAreNoticed) {
  sales(
      "l", [](int i) { return fmt::format("S1 {} 1", i == 11'111 ? "-" : std::to_string(i)); },
      " | - - 12000");
  sales("r", [](int i) { return fmt::format("S1 {} 1", i == 11'112 ? "-" : std::to_string(i)); });
  EXPECT_THAT(merge_everywhere(), testing::Contains(HasSubstr("line 12002")));
}

TEST_F(OnEnginesBeyondTheSample, ADateThatIsNoneIsRefusedWithItsLine) {
  for (const char* side : {"l", "r"}) {
    sales(side, [](int i) { return fmt::format("S1 1997-{}-01 {}", i == 11'000 ? 13 : 12, i); });
    edit(side + std::string("/warehouse.json"), R"("Sales.csv")",
         R"({"file": "Sales.csv", "types": {"slip": "date"}})");
  }
  EXPECT_EQ(run("merge l r -o out --engine duckdb"), 2);
  EXPECT_THAT(err, HasSubstr("line 11001: '1997-13-01' in 'slip' is not a date"));
}

TEST_F(OnEnginesBeyondTheSample, FilesOfOneFactMayDifferInTheirColumnsAndForms) {
  for (const char* side : {"l", "r"})
    sales(side, [](int i) { return fmt::format("S1 {} {}", i, i); });
  folder.write("l/more.csv", "amount;slip;shop;\n2.5;7;S2;\nn/a;x;S9;\n");
  edit("l/warehouse.json", R"("Sales.csv")", R"({"file": ["Sales.csv", "more.csv"]})");
  merge_everywhere();
  EXPECT_THAT(summary().dump(), HasSubstr("more.csv, line 3"));
}

}  // namespace
}  // namespace starmerge
