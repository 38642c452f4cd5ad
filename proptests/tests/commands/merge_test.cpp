#include "proptests/tests/commands/program.hpp"

namespace starmerge {
namespace {

using Merge = Program;
using testing::AllOf;
using testing::HasSubstr;

TEST_F(Merge, WritesTheResultAndItsLogs) {
  ASSERT_EQ(run("merge north south -o out --matching exact"), 0) << err;
  EXPECT_THAT(out, AllOf(HasSubstr("customer → city → region → country"), HasSubstr("laws hold")));
  EXPECT_THAT(folder.read("out/Customer.csv"),
              AllOf(testing::StartsWith("customer,city,region,country,_sources\n"),
                    HasSubstr("\nC6,Lyon,Rhône-Alpes,France,south\nC7,Turin,,Italy,south\n")));
  EXPECT_THAT(folder.read("out/completions.jsonl"), AllOf(HasSubstr("C6"), HasSubstr("C3")));
  EXPECT_EQ(folder.read("out/conflicts.jsonl"), "");
  EXPECT_TRUE(exists("out/report.html"));
}

TEST_F(Merge, GivesTheSameBytesAgain) {
  ASSERT_EQ(run("merge north south -o one"), 0);
  ASSERT_EQ(run("merge north/warehouse.json south -o two --json"), 0);
  EXPECT_EQ(out, folder.read("two/summary.json"));
  for (const auto& file : std::filesystem::directory_iterator(folder.path() / "one")) {
    EXPECT_EQ(folder.read(file.path()), folder.read("two" / file.path().filename()));
  }
}

TEST_F(Merge, SettlesAConflictByPolicy) {
  edit("south/sales.csv", "C2,P2,1,", "C2,P2,8,");
  for (const auto& [policy, row] : {std::pair{"left", "C2,P2,1,"}, std::pair{"right", "C2,P2,8,"},
                                    std::pair{"sum", "C2,P2,9,"}}) {
    ASSERT_EQ(run(std::string("merge north south -o out --force --on-conflict ") + policy), 0);
    EXPECT_THAT(folder.read("out/Sales.csv"), HasSubstr(row));
  }
  EXPECT_EQ(run("merge north south -o none --on-conflict fail"), 1);
  EXPECT_THAT(err, AllOf(HasSubstr("units"), HasSubstr("'8'")));
  EXPECT_FALSE(exists("none"));
}

TEST_F(Merge, TakesOptionsForHierarchies) {
  ASSERT_EQ(run("merge north south -o strict --matching exact --min-support 2"), 0);
  EXPECT_THAT(out, testing::Not(HasSubstr("region → country")));
  ASSERT_EQ(run("merge north south -o all --matching exact --keep-hierarchies --no-check"), 0);
  EXPECT_THAT(out, testing::Not(testing::AnyOf(HasSubstr("pruned"), HasSubstr("laws hold"))));
}

TEST_F(Merge, RefusesBadUsageAndInput) {
  for (const char* arguments :
       {"", "merge north", "merge north nowhere -o out", "merge north south -o north --force",
        "merge north south -o out --min-support -1", "merge north south -o out --on-conflict both",
        "merge north south -o out --matching missing.json", "generate star -o out --scale 0"}) {
    EXPECT_EQ(run(arguments), 2) << arguments;
    EXPECT_THAT(err, testing::StartsWith("error: ")) << arguments;
  }
  edit("south/customer.csv", "C7", "C6");
  EXPECT_EQ(run("merge north south -o out --json"), 2);
  EXPECT_THAT(err, AllOf(HasSubstr("customer.csv"), HasSubstr("line 7"), HasSubstr("'C6'")));
  EXPECT_TRUE(printed_json()["error"].contains("remedy"));
  EXPECT_FALSE(exists("out"));
}

TEST_F(Merge, KeepsAnEarlierResultWhenItCannotWrite) {
  ASSERT_EQ(run("merge north south -o out"), 0);
  const std::string earlier = folder.read("out/Sales.csv");
  EXPECT_EQ(run("merge south north -o out"), 2);
  EXPECT_THAT(err, HasSubstr("--force"));
  EXPECT_EQ(run("merge south north -o out --force", "ulimit -f 2; GCOV_PREFIX=/dev/null"), 2);
  EXPECT_EQ(folder.read("out/Sales.csv"), earlier);
}

TEST_F(Merge, TakesAThirdWarehouseIntoAResult) {
  ASSERT_EQ(run("merge north south -o two.sqlite"), 0) << err;
  ASSERT_EQ(run("merge two.sqlite north -o three"), 0) << err;
  EXPECT_EQ(run("check north south three --exact"), 0) << out;
}

TEST_F(Merge, HasHelpWithExamplesForEveryCommand) {
  for (const std::string command :
       {"merge", "check", "match", "init", "prove", "conform", "fuzz", "adapter", "generate"}) {
    EXPECT_EQ(run(command + " --help"), 0);
    EXPECT_THAT(out, AllOf(HasSubstr("Example"), HasSubstr("--json"))) << command;
  }
  EXPECT_EQ(run("--version"), 0);
  EXPECT_THAT(out, testing::StartsWith("starmerge 1."));
}

}  // namespace
}  // namespace starmerge
