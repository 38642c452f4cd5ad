#include "proptests/tests/helpers/scenes.hpp"

namespace starmerge {
namespace {

using Summary = Scene;

TEST_F(Summary, ReadsLikeThePapersTables) {
  left = lone("id city dept", "id city dept | 1 Paris Seine | 2 Lyon Rhone | 3 Paris Seine");
  right = lone("id city", "id city | 3 Paris | 4 Lyon");
  left.facts = {fact("id m | 1 1000.10 | 3 0.2")};
  right.facts = {fact("id m | 3 0.20 | 4 -5000")};
  left.facts[0].name = "売上";
  MergeSummary summary = summarize(run());
  summary.verdicts.emplace();
  EXPECT_EQ(format_summary(summary), R"(Merged into a star of 1 dimension and 1 fact.
売上 ≃ F: the two facts are one.

Table  Matched on  Borne out by  N1 left  N2 right  N∩ both  N′ merged
id     –           –                   3         2        1          4
売上   –           –                   2         2        1          3

Totals     left     right    merged
売上.m  1,000.3  -4,999.8  -3,999.7

Values   N1  N2  N∩  N₊ completed  displaced  N′
id.dept   3   0   0             1          0   4

Dimension  Change  Hierarchy
id         pruned  id → city

1 cell completed. 0 conflicts.
All 14 laws hold. They show that the result follows from these matches, not that the matches are right.
)");
  EXPECT_THAT(summary.findings, IsEmpty());
  const Json json = to_json(summary);
  EXPECT_EQ(json["tables"][0]["pruned"].dump(), R"([["id","city"]])");
  EXPECT_EQ(json["tables"][1]["rows"].dump(), R"({"left":2,"right":2,"shared":1,"merged":3})");
  EXPECT_EQ(json["tables"][1]["totals"][0]["merged"], "-3999.7");
}

TEST_F(Summary, CallsDimensionsWithoutFactsNoStar) {
  left = right = lone("id city", "id city | 1 Paris");
  EXPECT_THAT(format_summary(summarize(run())),
              testing::StartsWith("Merged into 1 dimension without facts."));
}

TEST_F(Summary, NeverCallsAnUncheckedOrBrokenLawKept) {
  const MergeRun& merged = run();
  MergeSummary summary = summarize(merged);
  EXPECT_THAT(format_summary(summary), HasSubstr("not checked"));
  EXPECT_TRUE(to_json(summary)["laws"].is_null());
  EXPECT_THAT(merge_page(merged, summary), Not(HasSubstr("✓")));

  summary.verdicts = Verdicts{{{Law::row_count, "D", "a row is lost"}}};
  EXPECT_THAT(format_summary(summary), HasSubstr("row-count is broken. D: a row is lost"));
  EXPECT_EQ(to_json(summary)["laws"]["row-count"], "broken");
  EXPECT_EQ(to_json(summary)["laws"]["shape"], "holds");
  EXPECT_EQ(occurrences(merge_page(merged, summary), "✓"), single_run_laws.size() - 1);
}

TEST_F(Summary, NeverSaysThatAnUndecidedLawHolds) {
  const MergeRun& merged = run();
  MergeSummary summary = summarize(merged);
  summary.verdicts = Verdicts{{}, {Law::pruned, Law::shape}};
  EXPECT_THAT(format_summary(summary), HasSubstr("12 laws hold, and 2 are undecided"));
  EXPECT_EQ(to_json(summary)["laws"]["pruned"], "undecided");
  EXPECT_EQ(occurrences(merge_page(merged, summary), "✓"), single_run_laws.size() - 2);
  const Json checked = check_json({}, *summary.verdicts);
  EXPECT_TRUE(checked["holds"].is_null() && checked["laws"]["shape"].is_null());
}

TEST_F(Summary, LogsEachCompletedCellWithItsDonor) {
  const MergeRun& merged = run();
  write_completions(folder.path() / "log", completed_in(merged), merged.dictionary);
  EXPECT_EQ(folder.read("log"),
            R"({"table":"id","id":"5","column":"country","value":"France",)"
            R"("roll_up":["city","country"],"donor_table":"id","donor_id":"3","evidence":"firm"})"
            "\n");
}

TEST_F(Summary, LogsEachConflictBySideWhicheverWins) {
  left = star("id m | 1 5 | 2 6");
  right = star("id m | 2 6.0 | 1 x");
  right.facts[0].table["m"][1] = dictionary.intern("é\"\\\n\xff");
  for (const OnConflict policy : {OnConflict::left, OnConflict::right}) {
    options.on_conflict = policy;
    FileWriter log(folder.path() / "log");
    append_conflicts(log, run());
    log.close();
    EXPECT_EQ(
        folder.read("log"),
        R"({"table":"F","key":{"id":"1"},"column":"m","left":"5","right":"é\"\\\n�","kept":")" +
            std::string(name_of(policy)) + "\"}\n");
  }
}

TEST_F(Summary, ShowsOnlyTheFirstConflicts) {
  left = lone("id a", "id a | 1 p | 2 q | 3 r");
  right = lone("id a", "id a | 1 x | 2 y | 3 z");
  options.on_conflict = OnConflict::fail;
  EXPECT_EQ(format_conflicts(run(), 2), R"(3 conflicts, of which the first 2:

Table  Row     Column  Left  Right
id     id '1'  a       'p'   'x'
id     id '2'  a       'q'   'y'
)");
  const Json json = first_conflicts_json(run(), 2);
  ASSERT_EQ(json.size(), 2);
  EXPECT_TRUE(json[1]["kept"].is_null());
}

}  // namespace
}  // namespace starmerge
