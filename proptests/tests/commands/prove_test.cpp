#include "proptests/tests/commands/program.hpp"

namespace starmerge {
namespace {

using Proving = Program;

constexpr auto tiny_proof = "prove --attributes 2 --rows 1+1 --fact-columns 1 ";

TEST_F(Proving, SucceedsOnlyWhenEveryChosenLawIsProved) {
  EXPECT_EQ(run(std::string(tiny_proof) + "--law row-count,order-kept --json"), 0) << err;
  EXPECT_EQ(printed_json()["verdict"], "proved");
  EXPECT_EQ(printed_json()["laws"].size(), 2);

  EXPECT_EQ(run(std::string(tiny_proof) + "--law row-count --law completed-supported"), 3);
  EXPECT_THAT(out, testing::HasSubstr("completed-supported is vacuous: no path completes a cell"));
}

TEST_F(Proving, GivesNoVerdictAtTheTimeLimit) {
  EXPECT_EQ(run("prove north south --rows 3+3 --law shape --timeout 1 --json"), 3) << err;
  EXPECT_EQ(printed_json()["verdict"], "no verdict");
  EXPECT_EQ(printed_json()["bounds"][0]["exhausted"], false);
}

TEST_F(Proving, TakesTheUsersSchemas) {
  EXPECT_EQ(run("prove north south --rows 1+1 --fact-rows 0+0 --law order-kept"), 0) << err;
  EXPECT_THAT(out, testing::HasSubstr("1 schema pair"));
}

TEST_F(Proving, SavesACounterexampleThatConformCanRun) {
  ASSERT_EQ(run(std::string(tiny_proof) + "--variant wrong-side-wins --report why"), 1) << err;
  EXPECT_THAT(out, testing::HasSubstr("wrong-side-wins breaks values-kept"));
  EXPECT_TRUE(exists("why/report.html"));
  const std::string conform = "conform why/counterexample.json -- '" STARMERGE_PROGRAM "' adapter";
  EXPECT_EQ(run(conform), 0) << out << err;
  EXPECT_EQ(run(conform + " --variant wrong-side-wins"), 1) << out << err;
}

TEST_F(Proving, TakesTheOptionsOfAMerge) {
  const std::string facts =
      "prove --attributes 1 --rows 0+0 --law totals-kept --variant sum-skips-equal";
  EXPECT_EQ(run(facts), 0) << out << err;
  EXPECT_EQ(run(facts + " --on-conflict sum"), 1) << out << err;
  EXPECT_THAT(out, testing::HasSubstr(R"(Options: {"on_conflict":"sum"})"));
  EXPECT_EQ(run(facts + " --every-option"), 1) << out << err;
}

TEST_F(Proving, LeadsWithTheFaultAndItsTables) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "Under the sanitizers, the named bounds take minutes";
#endif
  ASSERT_EQ(run("prove --variant first-donor-wins"), 1) << err;
  EXPECT_THAT(out, testing::StartsWith("The variant first-donor-wins breaks completed-supported"));
  for (const char* table : {"\nleft ", "\nright ", "\nexpected ", "\nactual "})
    EXPECT_LT(out.find(table), out.find("Verdict")) << table;
  for (const char* noise : {"Options:", "Anchor", "Exhausted"})
    EXPECT_EQ(out.find(noise), std::string::npos);
}

TEST_F(Proving, ExportsEachLemmaAndItsTwin) {
  EXPECT_EQ(run("prove --lemmas --export-smt smt"), 0) << err;
  EXPECT_THAT(out, testing::HasSubstr("any schema"));
  EXPECT_TRUE(exists("smt/round-keeps-world.smt2"));
  EXPECT_TRUE(exists("smt/round-keeps-world.twin.smt2"));
}

TEST_F(Proving, RefusesWhatItCannotProve) {
  for (const auto& [arguments, hint] :
       {std::pair{"--law row-cuont", "row-count"},
        {"--variant float-measures", "no spelling"},
        {"--rows 2", "LEFT+RIGHT"},
        {"--bounds deep --rows 1+1", "Leave out --bounds"},
        {"north", "Give both"},
        {"north south --attributes 2", "--rows"},
        {"--every-option --ragged", "not both"},
        {"--on-conflict summ", "sum"},
        {"--options []", "--options"},
        {R"(--options '{"within": [["a", "town"]]}')", "no schema has 'town'"},
        {"--lemmas --law shape", "theorems have no"}}) {
    EXPECT_EQ(run(std::string("prove ") + arguments), 2) << arguments;
    EXPECT_THAT(err, testing::HasSubstr(hint));
  }
}

}  // namespace
}  // namespace starmerge
