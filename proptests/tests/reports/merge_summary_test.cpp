#include "proptests/generators/star_pairs.hpp"
#include "proptests/tests/reports/scenes.hpp"
#include "tools/reports/options_json.hpp"

namespace starmerge {
namespace {

using Summary = Scene;

TEST(OptionsJson, LeavesOutDefaultsAndReadsWhatItWrites) {
  EXPECT_EQ(to_json(Options{}).dump(), "{}");
  const Options all{OnConflict::sum, 2, true, {{"a", "b"}}};
  EXPECT_EQ(to_json(all).dump(), R"({"on_conflict":"sum","min_support":2,)"
                                 R"("keep_hierarchies":true,"never_below":[["a","b"]]})");
  EXPECT_EQ(options_from_json(to_json(all), "options"), all);
}

TEST(OptionsJson, RefusesWhatItDoesNotKnow) {
  for (const char* text : {"[]", R"({"on_conflict":"up"})", R"({"onconflict":"left"})",
                           R"({"min_support":-1})", R"({"keep_hierarchies":1})",
                           R"({"never_below":[["a"]]})", R"({"never_below":["a","b"]})"}) {
    EXPECT_THAT([&] { options_from_json(Json::parse(text), "here"); }, refuses_with("here"))
        << text;
  }
}

TEST_F(Summary, ReadsLikeThePapersTables) {
  left = lone("id city dept", "id city dept | 1 Paris Seine | 2 Lyon Rhone | 3 Paris Seine");
  right = lone("id city", "id city | 3 Paris | 4 Lyon");
  left.facts = {fact("id m | 1 1000.10 | 3 0.2")};
  right.facts = {fact("id m | 3 0.20 | 4 -5000")};
  left.facts[0].name = "売上";
  MergeSummary summary = summarize(run());
  summary.violations.emplace();
  EXPECT_EQ(format_summary(summary), R"(Merged into a star of 1 dimension and 1 fact.

Rows  N1 left  N2 right  N∩ both  N′ merged
id          3         2        1          4
売上        2         2        1          3

Values   N1  N2  N∩  N₊ completed  displaced  N′
id.dept   3   0   0             1          0   4

Totals     left     right    merged
売上.m  1,000.3  -4,999.8  -3,999.7

Dimension  Change  Hierarchy
id         pruned  id → city

1 cell completed. 0 conflicts.
All 13 laws hold.
)");
  EXPECT_THAT(summary.warnings, IsEmpty());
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
  const MergeRun merged = run();
  MergeSummary summary = summarize(merged);
  EXPECT_THAT(format_summary(summary), HasSubstr("not checked"));
  EXPECT_TRUE(to_json(summary)["laws"].is_null());
  EXPECT_THAT(merge_page(merged, summary), Not(HasSubstr("✓")));

  summary.violations = Violations{{Law::row_count, "D", "a row is lost"}};
  EXPECT_THAT(format_summary(summary), HasSubstr("row-count is broken. D: a row is lost"));
  EXPECT_EQ(to_json(summary)["laws"]["row-count"], "broken");
  EXPECT_EQ(to_json(summary)["laws"]["shape"], "holds");
  EXPECT_EQ(occurrences(merge_page(merged, summary), "✓"), single_run_laws.size() - 1);
}

TEST_F(Summary, LogsEachCompletedCellWithItsDonor) {
  write_completions(folder.path() / "log", run());
  EXPECT_EQ(folder.read("log"), R"({"table":"id","id":"5","column":"country","value":"France",)"
                                R"("roll_up":["city","country"],"donor_table":"id","donor_id":"3"})"
                                "\n");
}

TEST_F(Summary, LogsEachConflictBySideWhicheverWins) {
  left = star("id m | 1 5 | 2 6");
  right = star("id m | 2 6.0 | 1 x");
  right.facts[0].table["m"][1] = dictionary.intern("é\"\\\n\xff");
  for (const OnConflict policy : {OnConflict::left, OnConflict::right}) {
    options.on_conflict = policy;
    write_conflicts(folder.path() / "log", run());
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

TEST_F(Summary, WarnsOfAmbiguousValues) {
  const auto warnings = [&] { return summarize(run()).warnings; };
  EXPECT_THAT(warnings(), ElementsAre(HasSubstr("id (left): city → country is ambiguous for 1 "
                                                "value: 'Paris' lies in both 'France' and 'USA'")));
  right = left;
  EXPECT_THAT(warnings(), ElementsAre(HasSubstr("(both sides)")));
  left = lone("id a b", "id a b | 1 x p");
  right = lone("id a b", "id a b | 2 x q");
  EXPECT_THAT(warnings(), ElementsAre(HasSubstr("(the two sides together): a → b")));
  left = right = lone("id a b c", "id a b c | 1 x - p | 2 x - q");
  EXPECT_THAT(warnings(), ElementsAre(HasSubstr("a → c is ambiguous")));
}

TEST_F(Summary, WarnsOfKeysWithoutADimensionRow) {
  // Ids that lie close together, and ids that do not.
  for (const std::string far : {"3", "text", "200000000"}) {
    left = star("id m | 1 0 | " + far + " 0 | 9 0 | - 0");
    right = {"W", {dimension("id", "id | " + far)}, {fact("id m | " + far + " 0")}};
    EXPECT_THAT(summarize(run()).warnings,
                ElementsAre("F (left): in 2 rows, id has no row in id, such as '9'. Such rows are "
                            "kept; the other side has the key of 1"));
  }
}

TEST_F(Summary, WarnsOfRepeatedKeysOppositeOrdersAndAccidents) {
  left = star("id m | 1 5 | 1 6");
  right = star("id m | 2 5");
  EXPECT_THAT(summarize(run()).warnings, ElementsAre(HasSubstr("F: 2 input rows have a key that")));
  left = lone("id a b", "id a b | 1 x y");
  right = lone("id b a", "id a b | 1 x y");
  EXPECT_THAT(summarize(run()).warnings, ElementsAre(HasSubstr("opposite orders")));
  left = lone("id a", "id a | 1 x | 2 y");
  right = lone("id b", "id b | 1 p | 2 p");
  EXPECT_THAT(summarize(run()).warnings, ElementsAre(HasSubstr("a → b is used with support 0")));
  options.min_support = 1;
  EXPECT_THAT(summarize(run()).warnings, IsEmpty());
}

TEST_F(Summary, ListsAnOrderFoundFromBothSidesOnce) {
  left = lone("id a | id b", "id a b | 1 x p | 2 y p | 3 x p");
  right = lone("id a | id b", "id a b | 1 x p | 2 y p | 3 - p");
  const MergeSummary summary = summarize(run());
  ASSERT_EQ(summary.orders.size(), 1U);
  EXPECT_EQ(summary.orders[0].discovery.support, 1U);
  EXPECT_THAT(summary.warnings, IsEmpty());
}

// The checkers count the same terms without the log.
TEST_F(Summary, CountsWhatTheLawsCount) {
  std::size_t displaced = 0;
  std::size_t completed = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    const StarPair pair = star_pairs({.extensions = true})(rc::Random(seed), 60).value();
    ExactArithmetic exact(*pair.dictionary);
    const auto [merged, log] = merge_star(pair.left, pair.right, pair.options, exact);
    const MergeRun both{pair.left, pair.right, merged, log, pair.options, *pair.dictionary};
    const MergeSummary summary = summarize(both);
    const auto trial = trace(pair.left, pair.right, merged, pair.options, exact);
    ASSERT_EQ(summary.tables.size(), trial.tables().size());
    for (const auto* lineage : trial.tables()) {
      const auto table = std::ranges::find_if(summary.tables, [&](const TableSummary& one) {
        return one.kind == lineage->kind && one.name == lineage->name();
      });
      EXPECT_EQ(table->left + table->right - table->shared, table->merged);
      for (const auto& column : lineage->columns) {
        const auto* ours = find_by_name(table->attributes, column.name);
        if (ours == nullptr) continue;
        const auto n = laws::count_terms(*lineage, column);
        EXPECT_EQ(std::tie(ours->left, ours->right, ours->shared, ours->completed, ours->displaced),
                  std::tie(n.left, n.right, n.shared, n.completed, n.displaced));
        displaced += n.displaced;
        completed += n.completed;
      }
    }
    write_completions(folder.path() / "log", both);
    EXPECT_EQ(occurrences(folder.read("log"), "\n"), summary.completions);
    EXPECT_EQ(first_conflicts_json(both, 1000).size(), summary.conflicts);
  }
  EXPECT_GT(displaced, 0);
  EXPECT_GT(completed, 0);
}

TEST_F(Summary, WritesTheSameBytesEachTime) {
  const ScratchFolder other;
  for (const auto& path : {folder.path(), other.path()}) {
    const MergeRun merged = run();
    write_merge_reports(path, merged, summarize(merged));
  }
  for (const char* name : {"summary.json", "report.html", "completions.jsonl"}) {
    EXPECT_THAT(folder.read(name), Not(IsEmpty()));
    EXPECT_EQ(folder.read(name), other.read(name));
  }
  EXPECT_TRUE(exists(folder.path() / "conflicts.jsonl"));
}

}  // namespace
}  // namespace starmerge
