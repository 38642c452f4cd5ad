#include <gmock/gmock.h>

#include "proptests/proofs/prove.hpp"
#include "proptests/proofs/schemas.hpp"
#include "proptests/proofs/stage.hpp"

namespace starmerge {
namespace {

using testing::HasSubstr;

LawOutcome refinement_of(const Subject& subject, const Bound& bound) {
  return prove(subject, {bound}, {.laws = {Law::equivalent}}).laws[0];
}

Bound sketched_bound(const std::string& left, const std::string& right) {
  return pair_bound("sketch", sketched(left, right), {1, 1}, {}, default_options());
}

std::string fault_in(const Subject& subject, const Bound& bound) {
  return refinement_of(subject, bound).refutation.value().violations.at(0).what;
}

/// The reference, with `change(inputs, options)` before it.
template <class Change>
Subject prepared(Change change) {
  return subject_of([change](auto inputs, Options options, auto& numbers) {
    change(inputs, options);
    return merge_star(inputs.left, inputs.right, options, numbers);
  });
}

TEST(Refinement, RefutesAMergeThatDiscoversNothing) {
  Bound bound = sketched_bound("ia", "ib");
  bound.dimension_rows = {2, 2};
  EXPECT_THAT(fault_in(prepared([](auto&, Options& options) { options.min_support = 9; }), bound),
              HasSubstr("the hierarchy"));
}

TEST(Refinement, RefutesAMergeThatThrowsOrRefusesWrongly) {
  const Bound bound = sketched_bound("i", "i");
  EXPECT_THAT(
      fault_in(prepared([](auto& inputs, auto&) { inputs.left.dimensions.at(9).id = "j"; }), bound),
      HasSubstr("it gives no result"));
  EXPECT_THAT(
      fault_in(prepared([](auto& inputs, auto&) { inputs.left.dimensions.clear(); }), bound),
      HasSubstr("nothing pairs"));
  EXPECT_THAT(fault_in(prepared([](auto& inputs, auto&) { inputs.left.dimensions.resize(1); }),
                       sketched_bound("i / i", "i")),
              HasSubstr("what the specification refuses"));
}

TEST(Refinement, ReplaysASumThatIsTooLong) {
  const Subject never_refuses =
      subject_of([](const auto& inputs, const Options& options, auto& numbers) {
        const auto merge = [&](const Options& chosen) {
          return merge_star(inputs.left, inputs.right, chosen, numbers);
        };
        const auto merged = unless_refused([&] { return merge(options); });
        return merged ? *merged : merge({});
      });
  const LawOutcome law =
      refinement_of(never_refuses, fact_bound(2, {0, 0}, {1, 1}, {"", {{OnConflict::sum}}}));
  ASSERT_EQ(law.verdict, Verdict::refuted) << law.reason;
  EXPECT_TRUE(law.refutation->is_void);
}

TEST(Refinement, IsVacuousWhileARuleHasNoPath) {
  const Proof proof = prove(reference_subject(), {sketched_bound("ia", "ia")},
                            {.laws = {Law::equivalent}, .demands_every_rule = true});
  EXPECT_EQ(proof.laws[0].verdict, Verdict::vacuous);
  EXPECT_GT(proof.rules.at(spec::Rule("rows fuse").number).paths, 0U);
  EXPECT_EQ(proof.rules.at(spec::Rule("offer").number).paths, 0U);
}

TEST(Refinement, RefutesAStageWithTheStateThatShowsIt) {
  Bound bound = sketched_bound("ia", "ia");
  bound.stage =
      stage_of(Law::equivalent, "a cell is empty", [](const auto& state, auto&, spec::Run&) {
        const auto& table = state.left.dimensions[0].table;
        return count_values(table.find("a")) == table.rows();
      });
  const LawOutcome law = refinement_of(reference_subject(), bound);
  ASSERT_EQ(law.verdict, Verdict::refuted);
  EXPECT_THAT(law.refutation->inputs.left.dimensions[0].table["a"], testing::ElementsAre(Code{}));
}

// Their full sizes run in `prove`. These are small enough for the sanitizers.
TEST(Refinement, HoldsOnASmallPartOfEachStageAndTarget) {
  for (auto bounds : {stage_bounds(), targeted_bounds()}) {
    std::erase_if(bounds, [](const Bound& one) {
      return one.description.find("2,000") != std::string::npos;
    });
    for (Bound& bound : bounds) {
      bound.schemas.resize(std::min<std::size_t>(bound.schemas.size(), 6));
      bound.options.resize(1);
      for (RowLimits* rows : {&bound.dimension_rows, &bound.fact_rows}) {
        *rows = {std::min(rows->left, 1U), std::min(rows->right, 1U)};
      }
    }
    EXPECT_EQ(prove(reference_subject(), bounds, {.laws = {Law::equivalent}}).laws[0].verdict,
              Verdict::proved);
  }
}

}  // namespace
}  // namespace starmerge
