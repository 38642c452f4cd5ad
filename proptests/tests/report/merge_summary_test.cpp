#include "proptests/generators/star_pairs.hpp"
#include "proptests/tests/helpers/scenes.hpp"

namespace starmerge {
namespace {

using Audit = Scene;

TEST_F(Audit, WarnsOfAmbiguousValues) {
  const auto warnings = [&] { return sentences(summarize(run()).findings); };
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

TEST_F(Audit, WarnsOfKeysWithoutADimensionRow) {
  // Ids that lie close together, and ids that do not.
  for (const std::string far : {"3", "text", "200000000"}) {
    left = star("id m | 1 0 | " + far + " 0 | 9 0 | - 0");
    right = {"W", {dimension("id", "id | " + far)}, {fact("id m | " + far + " 0")}};
    EXPECT_THAT(sentences(summarize(run()).findings),
                ElementsAre("F (left): in 2 rows, id has no row in id, such as '9'. Such rows are "
                            "kept; the other side has the key of 1"));
  }
}

TEST_F(Audit, WarnsOfRepeatedKeysOppositeOrdersAndAccidents) {
  left = star("id m | 1 5 | 1 6");
  right = star("id m | 2 5");
  EXPECT_THAT(sentences(summarize(run()).findings),
              ElementsAre(HasSubstr("F: 2 input rows have a key that")));
  left = lone("id a b", "id a b | 1 x y");
  right = lone("id b a", "id a b | 1 x y");
  EXPECT_THAT(sentences(summarize(run()).findings), ElementsAre(HasSubstr("opposite orders")));
  left = lone("id a", "id a | 1 x | 2 y");
  right = lone("id b", "id b | 1 p | 2 p");
  EXPECT_THAT(sentences(summarize(run()).findings),
              ElementsAre(HasSubstr("a → b is used with support 0")));
  options.min_support = 1;
  EXPECT_THAT(sentences(summarize(run()).findings), IsEmpty());
}

TEST_F(Audit, ListsAnOrderFoundFromBothSidesOnce) {
  left = lone("id a | id b", "id a b | 1 x p | 2 y p | 3 x p");
  right = lone("id a | id b", "id a b | 1 x p | 2 y p | 3 - p");
  const MergeSummary summary = summarize(run());
  ASSERT_EQ(summary.orders.size(), 1U);
  EXPECT_EQ(summary.orders[0].discovery.support, 1U);
  EXPECT_THAT(summary.findings, IsEmpty());
}

// The checkers count the same terms without the log.
TEST_F(Audit, CountsWhatTheLawsCount) {
  std::size_t displaced = 0;
  std::size_t completed = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    const StarPair pair = star_pairs({.extensions = true})(rc::Random(seed), 60).value();
    ExactArithmetic exact(*pair.dictionary);
    last_run = merged_in_memory(pair.left, pair.right, pair.options, *pair.dictionary);
    const MergeRun& both = *last_run;
    const MergeSummary summary = summarize(both);
    const auto trial = trace(pair.left, pair.right, both.merged, pair.options, exact);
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
    write_completions(folder.path() / "log", completed_in(both), both.dictionary);
    EXPECT_EQ(occurrences(folder.read("log"), "\n"), summary.completions);
    EXPECT_EQ(first_conflicts_json(both, 1000).size(), summary.conflicts);
  }
  EXPECT_GT(displaced, 0);
  EXPECT_GT(completed, 0);
}

}  // namespace
}  // namespace starmerge
