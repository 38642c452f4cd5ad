#include <gtest/gtest.h>

#include "model/validity.hpp"
#include "proptests/proofs/prove.hpp"
#include "proptests/proofs/subject.hpp"
#include "proptests/tests/proofs/chain_pair.hpp"

namespace starmerge {
namespace {

/// A law that a variant breaks, and a small part of the deep bounds that shows it.
struct Exposure {
  Law law;
  Bound bound;
};

Exposure exposure_of(Fault fault) {
  const auto facts = [](std::size_t columns, RowLimits rows, const Options& options = {}) {
    return fact_bound(columns, {0, 0}, rows, {"", {options}});
  };
  switch (fault) {
    using enum Fault;
    case first_donor_wins:
      return {Law::row_order, chain_bound("a", "bac", {1, 2})};
    case merged_as_set_difference:
      return {Law::pruned, chain_bound("ab", "abc", {0, 0})};
    case unconditional_pruning:
      return {Law::order_kept, chain_bound("ab", "a", {0, 0})};
    case unpaired_dimensions_lost:
      return {Law::schema_kept, chain_bound("a", "b", {0, 0})};
    case cycles_kept:
      return {Law::order_justified, chain_bound("ab", "ac", {1, 1})};
    case second_level_required:
    case own_donors_only:
      return {Law::equivalent, chain_bound("a", "bac", {1, 1})};
    case discovery_on_overlap_only: {
      Bound bound = chain_bound("ab", "ac", {2, 1});
      bound.schemas[0].left.dimensions = {dimension_schema("Left", {{"a", "b"}, {"a", "c"}})};
      return {Law::order_justified, bound};
    }
    case min_support_ignored: {
      Bound bound = chain_bound("ab", "ac", {2, 2});
      bound.options = {{.min_support = 1}};
      return {Law::order_justified, bound};
    }
    case cell_by_cell_fusing:
      return {Law::completed_supported, chain_bound("ab", "abc", {1, 1})};
    case wrong_side_wins:
      return {Law::values_kept, chain_bound("ab", "ab", {1, 1})};
    case right_only_members_lost:
      return {Law::links_kept, fact_bound(1, {0, 1}, {0, 1}, default_options())};
    case no_completion:
      return {Law::completed_maximal, chain_bound("ab", "abc", {1, 1})};
    case single_round:
      return {Law::equivalent, chain_bound("ab", "bcd", {1, 2})};
    case no_withdrawal:
      return {Law::completed_consistent, chain_bound("abc", "abdc", {1, 1})};
    case partial_completion:
      return {Law::completed_supported, chain_bound("a", "bacd", {1, 1})};
    case no_pruning:
      return {Law::pruned, chain_bound("a", "bac", {0, 0})};
    case never_a_star:
      return {Law::shape, facts(1, {0, 0})};
    case facts_concatenated:
      return {Law::value_count, facts(1, {1, 1})};
    case repeated_keys_fused:
      return {Law::totals_kept, facts(2, {1, 1})};
    case repeated_keys_collapsed:
      return {Law::row_count, facts(1, {2, 0})};
    case dangling_facts_dropped:
      return {Law::row_count, facts(1, {1, 0})};
    case right_measures_lost:
      return {Law::schema_kept, facts(2, {0, 0})};
    case sum_skips_equal:
      return {Law::totals_kept, facts(2, {1, 1}, {OnConflict::sum})};
    case measures_compared_as_text:
      return {Law::row_count, facts(2, {1, 1})};
    default:
      throw std::logic_error("this test needs a bound for " + std::string(name_of(fault)));
  }
}

TEST(Variants, AreEachRefutedWithValidConcreteInputs) {
  for (const Fault fault : all_faults) {
    if (is_about_spelling(fault)) continue;
    SCOPED_TRACE(name_of(fault));
    const auto [law, bound] = exposure_of(fault);
    const Proof proof = prove(faulty_subject(fault), {bound}, {.laws = {law}});
    EXPECT_EQ(proof.laws[0].verdict, Verdict::refuted);
    if (!proof.laws[0].refutation) continue;
    const Refutation& found = *proof.laws[0].refutation;
    EXPECT_EQ(found.violations.at(0).law, law);
    for (const auto* side : {&found.inputs.left, &found.inputs.right}) {
      for (const auto& dimension : side->dimensions) EXPECT_FALSE(find_bad_id(dimension));
    }
  }
}

}  // namespace
}  // namespace starmerge
