#include <fmt/format.h>

#include "proptests/tests/guess/two_sides.hpp"

namespace starmerge {
namespace {

class RollUp : public TwoSides {
 protected:
  /// The right has the zones of `shared` shops, of which `dirty` contradict town → zone.
  void towns_and_zones(int shared, int dirty = 0) {
    dimension("l", "Shop",
              "id town" + rows(1, 200, [](int i) { return fmt::format("s{} {}", i, word(i % 4)); }),
              "id town");
    dimension("r", "Shop",
              "id zone" + rows(1, shared,
                               [&](int i) {
                                 return fmt::format("s{} z{}", i, (i + (i <= dirty ? 1 : 0)) % 2);
                               }),
              "id zone");
  }
};

TEST_F(RollUp, ManyRowsMakeAnOrderFirm) {
  towns_and_zones(40);
  EXPECT_THAT(merge("--cautious"), IsEmpty());
  EXPECT_THAT(table("Shop"), testing::EndsWith(" z0"));
  EXPECT_THAT(folder.read("out/completions.jsonl"),
              testing::AllOf(HasSubstr(R"("firm")"), Not(HasSubstr(R"("thin")"))));
}

TEST_F(RollUp, FewRowsCompleteAsThePaperDoesUnlessCautious) {
  towns_and_zones(6);
  EXPECT_THAT(merge(),
              ElementsAre(StartsWith("roll-up: chance could explain the roll-up town → zone")));
  EXPECT_THAT(table("Shop"), testing::EndsWith(" z0"));
  EXPECT_THAT(folder.read("out/completions.jsonl"), Not(HasSubstr(R"("firm")")));
  EXPECT_THAT(merge(following("It is true")), IsEmpty());
  for (const char* flags : {"--cautious", "--cautious --matching exact"}) {
    EXPECT_THAT(merge(flags), IsEmpty());
    EXPECT_THAT(table("Shop"), testing::EndsWith(" -"));
  }
}

TEST_F(RollUp, DoubtsLeadTheVerdictAndStrictWritesNothing) {
  towns_and_zones(6);
  merge();
  EXPECT_THAT(out, StartsWith("1 doubt"));
  const std::string page = folder.read("out/report.html");
  EXPECT_LT(page.find("chance could explain"), page.find("laws hold"));
  EXPECT_EQ(run("merge l r -o strict --no-cautious"), 1);
  EXPECT_FALSE(exists("strict"));
  EXPECT_EQ(run("merge l r -o strict"), 0);
}

TEST_F(RollUp, AnOrderWithADirtyRowIsSuggested) {
  towns_and_zones(100, 1);
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_THAT(folder.read("unedited.json"), HasSubstr("all but 1 of 100 rows"));
  merge(matching(R"("below": [{"lower": "Shop.town", "upper": "Shop.zone"}])"));
  EXPECT_THAT(table("Shop"), testing::EndsWith(" z0"));
}

TEST_F(RollUp, ALoneDonorIsThinWhereTheStepHasExceptions) {
  const std::string firm =
      rows(1, 30, [](int i) { return fmt::format("s{} {} z{}", i, word(i % 3), i % 3); });
  dimension("l", "Shop", "id town zone | a Ulm z0 | b Ulm z1 | c Hof z2" + firm, "id town zone");
  dimension("r", "Shop", "id town | x Hof | y " + word(1), "id town");
  EXPECT_THAT(merge(), ElementsAre(StartsWith("roll-up: 1 completed cell rests")));
  EXPECT_THAT(merge("--cautious"), IsEmpty());
  EXPECT_THAT(table("Shop"), testing::EndsWith("| x Hof - | y " + word(1) + " z1"));
}

TEST_F(RollUp, ACellIsThinWhereItsColumnMayNotApply) {
  const std::string served = rows(
      1, 40, [](int i) { return fmt::format("c{} {} a{} o{}", i, word(i % 4), i % 8, i % 2); });
  const std::string staff =
      rows(0, 3, [](int i) { return fmt::format("e{} {} o{}", i, word(i), i % 2); });
  const auto customers = [&](const std::string& agent, const std::string& hierarchies) {
    dimension("l", "Customer",
              fmt::format("id town agent office | x {} {} -{}", word(1), agent, served),
              hierarchies);
  };
  dimension("r", "Staff", "number town office" + staff, "number town office");
  for (const char* side : {"l", "r"}) dimension(side, "Kind", "kind | tea");
  customers("-", "id agent office | id town");
  EXPECT_THAT(merge(), ElementsAre(StartsWith("roll-up: 1 completed cell rests on thin")));
  EXPECT_THAT(merge(following("Leave such cells empty")), IsEmpty());
  EXPECT_THAT(merge("--cautious"), IsEmpty());
  EXPECT_THAT(table("Customer"), HasSubstr("| x " + word(1) + " - - |"));

  customers("new", "id agent office | id town");
  EXPECT_THAT(merge("--cautious"), IsEmpty());
  EXPECT_THAT(table("Customer"), HasSubstr(" new o1 |"));
  customers("-", "id agent office | id town office");
  EXPECT_THAT(merge("--cautious"), IsEmpty());
  EXPECT_THAT(table("Customer"), HasSubstr(" - o1 |"));
}

TEST_F(RollUp, RaggedCompletesAboveAnEmptyLevel) {
  dimension("l", "Shop", "id town state land | a Vaduz - LI", "id town state land");
  dimension("r", "Shop", "id town | b Vaduz", "id town");
  merge();
  EXPECT_THAT(err, HasSubstr("--ragged"));
  EXPECT_THAT(table("Shop"), testing::EndsWith("| b Vaduz - -"));
  merge("--ragged");
  EXPECT_THAT(table("Shop"), testing::EndsWith("| b Vaduz - LI"));
}

TEST_F(RollUp, APlaceholderContradictsNone) {
  const auto shop = [](int i) { return fmt::format("s{} {} z{}", i, word(i % 4), i % 2); };
  dimension("l", "Shop", "id town | new " + word(1), "id town");
  dimension("r", "Shop", "id town zone" + rows(1, 40, shop) + " | odd " + word(1) + " N/A",
            "id town zone");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_THAT(table("Shop"), HasSubstr("| new " + word(1) + " z1 |"));
  merge("--matching exact");
  EXPECT_THAT(table("Shop"), HasSubstr("| new " + word(1) + " - |"));
}

}  // namespace
}  // namespace starmerge
