// The properties say little unless the generator reaches the hard cases.
#include <gtest/gtest.h>

#include "proptests/generators/plainer.hpp"
#include "proptests/generators/shrinks.hpp"
#include "proptests/tests/properties/for_all_pairs.hpp"

namespace starmerge {
namespace {

using Reached = std::map<std::string, bool>;

Reached reached_by(const StarPair& pair) {
  const Merged<Code> merged = merge_pair(pair);
  const Log<Code>& log = merged.log;
  const auto any = [](const auto& items, auto test) { return std::ranges::any_of(items, test); };
  const auto conflict_in = [&](TableKind kind) {
    return any(log.fusions, [&](auto& one) { return one.kind == kind && !one.conflicts.empty(); });
  };
  const auto is_star = [](const Warehouse<Code>& warehouse) { return warehouse.facts.size() == 1; };
  const auto has_roles = [&](const Fact<Code>& fact) {
    return any(fact.links, [&](const Link& link) {
      return std::ranges::count(fact.links, link.dimension, &Link::dimension) > 1;
    });
  };
  return {
      {"discovery", !log.discoveries.empty()},
      {"completion", !log.completions.empty()},
      {"conflict in a dimension", conflict_in(TableKind::dimension)},
      {"conflict in a fact", conflict_in(TableKind::fact)},
      {"pruning", !log.pruned.empty()},
      {"star", is_star(merged.warehouse)},
      {"constellation", !is_star(merged.warehouse)},
      {"constellation as input", !is_star(pair.left)},
      {"cancelled offer",
       any(log.untaken_offers, [](auto& one) { return one.second.cancelled > 0; })},
      {"withdrawn offer",
       any(log.untaken_offers, [](auto& one) { return one.second.withdrawn > 0; })},
      {"opposite orders", !log.opposite_orders.empty()},
      {"repeated fact key", any(log.fusions, [](auto& one) { return one.repeated_rows > 0; })},
      {"role-playing links", any(pair.left.facts, has_roles)},
      {"degenerate key", any(pair.left.facts, [](auto& one) { return !one.degenerate.empty(); })},
      {"empty table", any(pair.left.dimensions, [](auto& one) { return one.table.rows() == 0; })},
      {"completion through an id",
       any(log.completions, [](auto& one) { return one.roll_up.lower == one.dimension; })},
      {"donor in another dimension",
       any(log.completions, [](auto& one) { return one.donor_dimension != one.dimension; })},
      {"completed weak attribute",
       any(log.completions,
           [&](auto& one) {
             return find_by_id(merged.warehouse, one.dimension)->weak.contains(one.roll_up);
           })},
      {"completion in a true view",
       !log.completions.empty() && is_true_view(pair, merged.warehouse)},
      {"option left", pair.options.on_conflict == OnConflict::left},
      {"option right", pair.options.on_conflict == OnConflict::right},
      {"option sum", pair.options.on_conflict == OnConflict::sum},
      {"option fail", pair.options.on_conflict == OnConflict::fail},
      {"option min_support", pair.options.min_support > 0},
      {"option keep_hierarchies", pair.options.keep_hierarchies},
      {"option never_below", !pair.options.never_below.empty()},
      {"option min_donors", !pair.options.min_donors.empty()},
      {"option within", !pair.options.within.empty()},
      {"option ragged", pair.options.ragged},
      {"option fuse", pair.options.fuse.has_value()},
  };
}

TEST(Generator, ReachesEachHardCaseOften) {
  constexpr std::size_t pairs = 2000;
  const std::map<std::string, std::size_t> least_percent{
      {"discovery", 15}, {"completion", 25},    {"conflict in a dimension", 15}, {"pruning", 25},
      {"star", 30},      {"constellation", 20}, {"withdrawn offer", 2}};
  std::map<std::string, std::size_t> counts;
  for (const StarPair& pair : sample_pairs(pairs, all_features)) {
    for (const auto& [feature, occurs] : reached_by(pair)) counts[feature] += occurs ? 1 : 0;
  }
  for (const auto& [feature, count] : counts) {
    const std::size_t percent = least_percent.contains(feature) ? least_percent.at(feature) : 1;
    EXPECT_GE(100 * count, percent * pairs) << feature;
    RecordProperty(feature, static_cast<int>(count));
  }
}

TEST(Generator, WithoutDirtHasNoConflicts) {
  for_all_pairs([](const StarPair& pair) { RC_ASSERT(!merge_pair(pair).log.has_conflicts()); },
                {.dirt = false});
}

TEST(Generator, PairsAreValid) {
  for_all_pairs([](const StarPair& pair) { RC_ASSERT(is_valid(pair)); });
}

TEST(Generator, ShrinkingStaysValidAndEndsWithoutRows) {
  Dice dice(rc::Random(1));
  for (StarPair pair : sample_pairs(10, all_features)) {
    for (auto shrinks = shrinks_of(pair); !shrinks.empty(); shrinks = shrinks_of(pair)) {
      pair = dice.one_of(shrinks);
      ASSERT_NO_THROW(merge_pair(pair)) << pair;
    }
    EXPECT_EQ(count_rows(pair), 0U);
  }
}

TEST(Generator, PlainerNamesKeepAPairValidAndAsCompletable) {
  std::size_t renamed = 0;
  for (const StarPair& pair : sample_pairs(40, all_features)) {
    const bool completes_nothing = merge_pair(pair).log.completions.empty();
    for (const StarPair& plainer : plainer_names(pair)) {
      ++renamed;
      ASSERT_TRUE(is_valid(plainer)) << plainer;
      EXPECT_EQ(merge_pair(plainer).log.completions.empty(), completes_nothing) << plainer;
    }
  }
  EXPECT_GT(renamed, 0U);
}

}  // namespace
}  // namespace starmerge
