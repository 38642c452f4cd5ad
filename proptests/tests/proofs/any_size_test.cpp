#include "proptests/proofs/any_size.hpp"

#include <gtest/gtest.h>

#include "proptests/proofs/paths/premises.hpp"
#include "proptests/proofs/paths/symbolic_inputs.hpp"
#include "proptests/proofs/prove.hpp"
#include "proptests/proofs/schemas.hpp"

namespace starmerge {
namespace {

Verdict verdict_on_premises(const Subject& subject, const std::vector<Bound>& bounds) {
  return prove(subject, bounds, {.laws = {Law::formulas}}).laws[0].verdict;
}

TEST(AnySize, TheoremsAreProvedAndTheirTwinsRefuted) {
  const std::vector<Bound> bounds{
      pair_bound("chains", sketched("iab", "ia"), {2, 1}, {}, cautions()),
      fact_bound(1, {0, 0}, {2, 1}, default_options())};
  const AnyAnswers any_answers = orders_with_any_answers(bounds);
  std::vector<Theorem> theorems = theorems_for_any_schema();
  theorems.push_back(any_answers.theorem);
  ASSERT_EQ(theorems.size(), 6U);
  for (const Theorem& theorem : theorems) {
    EXPECT_EQ(theorem.verdict, Verdict::proved) << theorem.name;
    EXPECT_EQ(theorem.twin, Verdict::refuted) << theorem.name;
  }
  Subject subject = reference_subject();
  subject.possible_results = any_answers.possible_results;
  EXPECT_EQ(verdict_on_premises(subject, bounds), Verdict::proved);
}

TEST(AnySize, ArbitraryAnswersGiveEachOrderOfTwoLevels) {
  const Possibilities all =
      with_any_answers(sketched("ia", "ib"), {.keep_hierarchies = true}, LemmaForm::whole);
  EXPECT_EQ(all.paths, 4U);
  EXPECT_EQ(all.results.size(), 3U) << "both orders together are a cycle, and give neither";
}

TEST(AnySize, ATieFailsWhereTheCodeGivesWhatNoAnswersDo) {
  const Bound bound = pair_bound("chains", sketched("ia", "ib"), {2, 2}, {}, default_options());
  Subject subject = reference_subject();
  subject.possible_results =
      std::make_shared<PossibleResults>(PossibleResults{{situation_of(bound.schemas[0], {}), {}}});
  EXPECT_EQ(verdict_on_premises(subject, {bound}), Verdict::refuted);
}

struct FillsFromAbove : MergeSteps {
  template <Cell C>
  Drafts<C> pair_up(const Warehouse<C>& left, const Warehouse<C>& right, const Options& options,
                    Log<C>& log) const {
    Drafts<C> drafts = MergeSteps::pair_up(left, right, options, log);
    for (auto& [name, cells] : drafts[0].table.columns) {
      if (cells.size() > 1 && cells[1].empty()) cells[1] = cells[0];
    }
    return drafts;
  }
};

TEST(AnySize, OnlyRoundsMayWriteCells) {
  const Bound bound = pair_bound("chains", sketched("iab", "ia"), {2, 1}, {}, default_options());
  EXPECT_EQ(verdict_on_premises(variant_of("from-above", FillsFromAbove{}), {bound}),
            Verdict::refuted);
  const Subject by_position = subject_of([](auto inputs, const Options& options, auto& numbers) {
    const auto& ids = inputs.left.dimensions[0].table["i"];
    auto& others = inputs.right.dimensions[0].table["i"];
    if (!ids.empty() && !others.empty()) others[0] = ids[0];
    return merge_star(inputs.left, inputs.right, options, numbers);
  });
  EXPECT_EQ(verdict_on_premises(by_position, {bound}), Verdict::refuted);
}

TEST(AnySize, EachCompletionOfAMergeIsWatched) {
  Solver solver;
  Explorer explorer(solver);
  RealArithmetic numbers;
  const auto inputs = symbolic_inputs(sketched("ia", "jab"), {0, 0, 0, 0}, explorer);
  CompletionWatch watch;
  reference_subject().symbolic(inputs, {.ragged = true}, numbers);
  const auto starts = watch.stop();
  ASSERT_EQ(starts.size(), 4U) << "a meeting, the result, after pruning, and ragged";
  EXPECT_EQ(drafts_of(state_of(starts[0].drafts))[0].merged, (std::set<Levels>{{"i", "a", "b"}}));
}

}  // namespace
}  // namespace starmerge
