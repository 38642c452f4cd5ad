#include <gmock/gmock.h>

#include "invariants/check_laws.hpp"
#include "invariants/equivalence.hpp"
#include "invariants/specification/11_equivalence.hpp"
#include "proptests/faulty/merge_with_fault.hpp"
#include "proptests/tests/properties/for_all_pairs.hpp"

namespace starmerge {
namespace {

/// The laws that each fault must break.
const std::map<Fault, std::vector<Law>> laws_broken_by{
    {Fault::first_donor_wins, {Law::completed_supported}},
    {Fault::merged_as_set_difference, {Law::completed_maximal}},
    {Fault::unconditional_pruning, {Law::order_kept}},
    {Fault::unpaired_dimensions_lost, {Law::schema_kept}},
    {Fault::cycles_kept, {Law::order_justified}},
    {Fault::second_level_required, {Law::completed_maximal}},
    {Fault::discovery_on_overlap_only, {Law::order_justified}},
    {Fault::min_support_ignored, {Law::order_justified}},
    {Fault::cell_by_cell_fusing, {Law::completed_supported}},
    {Fault::wrong_side_wins, {Law::values_kept}},
    {Fault::right_only_members_lost, {Law::row_count, Law::links_kept, Law::value_count}},
    {Fault::no_completion, {Law::completed_maximal, Law::order_maximal}},
    {Fault::single_round, {Law::completed_maximal}},
    {Fault::no_withdrawal, {Law::completed_consistent}},
    {Fault::partial_completion, {Law::completed_supported}},
    {Fault::own_donors_only, {Law::completed_maximal}},
    {Fault::no_pruning, {Law::pruned}},
    {Fault::never_a_star, {Law::shape}},
    {Fault::facts_concatenated, {Law::row_count, Law::totals_kept}},
    {Fault::repeated_keys_fused, {Law::row_count}},
    {Fault::repeated_keys_collapsed, {Law::row_count}},
    {Fault::dangling_facts_dropped, {Law::row_count}},
    {Fault::right_measures_lost, {Law::schema_kept}},
    {Fault::sum_skips_equal, {Law::totals_kept}},
    {Fault::measures_compared_as_text, {Law::row_count}},
    {Fault::float_measures, {Law::values_kept, Law::totals_kept}},
    {Fault::leading_zeros_dropped, {Law::values_kept}},
    {Fault::na_is_empty, {Law::values_kept, Law::value_count}},
};

std::set<Law> broken_laws(Fault fault, const StarPair& pair) {
  // A conflict under `fail` would break a law without any fault.
  if (pair.options.on_conflict == OnConflict::fail) return {};
  ExactArithmetic numbers(*pair.dictionary);
  const auto result =
      merge_with_fault(fault, pair.left, pair.right, pair.options, *pair.dictionary);
  std::set<Law> laws;
  const Warehouse<Code> expected = merge_pair(pair).warehouse;
  const bool is_right = differences(expected, result, numbers).empty();
  EXPECT_EQ(spec::are_equivalent(expected, result, numbers), is_right) << pair;
  if (is_right) return laws;
  for (const auto& violation : check_laws(pair.left, pair.right, result, pair.options, numbers)) {
    laws.insert(violation.law);
  }
  return laws;
}

class EachFault : public testing::TestWithParam<Fault> {};

TEST_P(EachFault, BreaksItsLaw) {
  static const std::vector<StarPair> pairs = sample_pairs(1000, {});
  std::vector<Law> unbroken = laws_broken_by.at(GetParam());
  for (auto pair = pairs.begin(); pair != pairs.end() && !unbroken.empty(); ++pair) {
    for (const Law law : broken_laws(GetParam(), *pair)) std::erase(unbroken, law);
  }
  for (const Law law : unbroken) ADD_FAILURE() << name_of(law) << " never failed";
}

INSTANTIATE_TEST_SUITE_P(Faults, EachFault, testing::ValuesIn(all_faults), [](const auto& fault) {
  std::string name(name_of(fault.param));
  std::ranges::replace(name, '-', '_');
  return name;
});

TEST(Faults, EveryLawFailsForOne) {
  std::set<Law> broken;
  for (const auto& [fault, laws] : laws_broken_by) broken.insert(laws.begin(), laws.end());
  EXPECT_THAT(broken, testing::IsSupersetOf(single_run_laws));
}

TEST(Faults, AreFoundByName) {
  for (const Fault fault : all_faults) EXPECT_EQ(fault_named(name_of(fault)), fault);
  EXPECT_EQ(fault_named("none"), std::nullopt);
}

// Otherwise a variant could be caught for a slip in the composition, and not for its fault.
TEST(Faults, WithoutOneTheStepsComposeToTheReference) {
  for_all_pairs([](const StarPair& pair) {
    ExactArithmetic numbers(*pair.dictionary);
    static_assert(is_about_spelling(Fault::na_is_empty));
    RC_ASSERT(merge_with_fault(Fault::na_is_empty, pair.left, pair.right, pair.options, numbers) ==
              merge_pair(pair).warehouse);
  });
}

}  // namespace
}  // namespace starmerge
