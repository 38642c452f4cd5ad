#include "tools/proving/workbench.hpp"

#include <gmock/gmock.h>

#include "invariants/specification/09_merge_star.hpp"
#include "proptests/tests/helpers/scratch_folder.hpp"
#include "tools/proving/counterexamples.hpp"
#include "tools/report/summary/breaches.hpp"

namespace starmerge {
namespace {

TEST(Workbench, RefutesALawOfOnesOwnByItsName) {
  const ScratchFolder folder;
  Subject subject = reference_subject();
  subject.own_law =
      law_of("no-new-members", "The left has every member.",
             [](const auto& inputs, const Options&, const auto& result) {
               return result.dimensions[0].table.rows() == inputs.left.dimensions[0].table.rows();
             });
  const auto bound = [](RowLimits rows) {
    return pair_bound("", sketched("ia", "ia"), rows, {}, default_options());
  };
  EXPECT_EQ(prove_within(subject, {bound({2, 0})}, folder.path()), Verdict::proved);
  EXPECT_EQ(test_on_pairs(subject, folder.path(), {.pairs = 0}), Verdict::no_verdict);
  EXPECT_EQ(test_on_pairs(subject, folder.path()), Verdict::refuted);
  EXPECT_EQ(prove_within(subject, {bound({1, 1})}, folder.path()), Verdict::refuted);
  EXPECT_THAT(folder.read("report.html"), testing::HasSubstr("The left has every member."));
  EXPECT_THAT(folder.read("counterexample.json"), testing::HasSubstr("breaks no-new-members"));
}

TEST(Workbench, ALawSaysWhenItAppliesAndWhichCellsBreakIt) {
  const ScratchFolder folder;
  const auto no_row_number = [](Row row) {
    Subject subject = reference_subject();
    subject.own_law = law_of(
        "short", "The dimension is short.", [row](const auto&, const Options&, const auto& result) {
          const auto& dimension = result.dimensions[0];
          if (dimension.table.rows() < row) return Observation::does_not_apply();
          if (dimension.table.rows() == row) return Observation::holds();
          return Observation::broken("a row too many",
                                     {witness_at(Side::merged, dimension, row, dimension.id)});
        });
    return subject;
  };
  const Bound bound = pair_bound("", sketched("ia", "ia"), {1, 1}, {}, default_options());
  EXPECT_EQ(prove_within(no_row_number(4), {bound}, folder.path()), Verdict::vacuous);
  EXPECT_EQ(test_on_pairs(no_row_number(400), folder.path(), {.pairs = 5}), Verdict::vacuous);
  EXPECT_EQ(prove_within(no_row_number(2), {bound}, folder.path()), Verdict::proved);
  EXPECT_EQ(prove_within(no_row_number(1), {bound}, folder.path()), Verdict::refuted);
  EXPECT_THAT(folder.read("report.html"),
              testing::AllOf(testing::HasSubstr("a row too many"), testing::HasSubstr("row 2")));
}

/// The law that a variant's counterexample leads with, and the rule that settles its erratum.
struct Lesson {
  Fault fault;
  Law law;
  std::optional<spec::Rule> rule;
};

TEST(Workbench, EachVariantOfTheErrataIsRefutedByItsOwnFault) {
  using enum Fault;
  const std::vector<Lesson> lessons{
      {first_donor_wins, Law::completed_supported, spec::Rule("donors disagree")},
      {merged_as_set_difference, Law::pruned, spec::Rule("original merged")},
      // That an original stays is the default, which no rule marks.
      {unconditional_pruning, Law::order_kept, std::nullopt},
      {unpaired_dimensions_lost, Law::schema_kept, spec::Rule("no partner")},
      {cycles_kept, Law::order_justified, spec::Rule("dropped on a cycle")},
      // Without the cell, no row is on the gained hierarchy, so the variant prunes it.
      {second_level_required, Law::order_maximal, spec::Rule("offer through the id")},
      {cell_by_cell_fusing, Law::completed_supported, spec::Rule("branch displaced")},
      {single_round, Law::order_maximal, spec::Rule("second round")},
      {no_withdrawal, Law::completed_consistent, spec::Rule("offer withdrawn")}};
  const std::vector<SchemaPair> schemas{sketched("ia", "ib"), sketched("ia", "iab"),
                                        sketched("i", "jia"), sketched("iab", "iacb"),
                                        sketched("ia", "abc")};
  const ProofSettings settings{.laws = {single_run_laws.begin(), single_run_laws.end()}};
  for (const auto& [fault, law, rule] : lessons) {
    SCOPED_TRACE(name_of(fault));
    const Subject subject = faulty_subject(fault);
    const Proof proof = prove(subject, {{"", schemas, {1, 2}, {}, {{}}}}, settings);
    const Counterexample found = counterexamples_of(subject, proof, settings).at(0);
    EXPECT_EQ(leading(found.violations).law, law);
    Dictionary dictionary;
    ExactArithmetic numbers(dictionary);
    spec::Run run{found.options};
    spec::merge_stars(found.left, found.right, numbers, run);
    EXPECT_TRUE(!rule || run.triggered[rule->number]);
  }
}

}  // namespace
}  // namespace starmerge
