#include <gtest/gtest.h>

#include "proptests/tests/properties/properties.hpp"

namespace starmerge {
namespace {

class EachLaw : public testing::TestWithParam<Law> {};

TEST_P(EachLaw, Holds) {
  const std::array laws{GetParam()};
  for_all_pairs([&](const StarPair& pair) { properties::obeys(laws, pair, merge_pair(pair)); });
}

INSTANTIATE_TEST_SUITE_P(Laws, EachLaw, testing::ValuesIn(single_run_laws), [](const auto& law) {
  std::string name(name_of(law.param));
  std::ranges::replace(name, '-', '_');
  return name;
});

struct NamedProperty {
  const char* name;
  void (*check)(const StarPair&, const Merged<Code>&);
};

constexpr std::array further_properties{
    NamedProperty{"specification", properties::is_as_specified},
    NamedProperty{"order", properties::order_does_not_matter},
    NamedProperty{"renaming", properties::renaming_commutes},
    NamedProperty{"swapping", properties::sides_swap_without_conflicts},
    NamedProperty{"self_merge", properties::self_merge_changes_nothing_given},
    NamedProperty{"valid_input", properties::result_is_a_valid_input},
    NamedProperty{"hidden_world", properties::completion_finds_the_world},
    NamedProperty{"log", properties::log_accounts_for_every_change}};

class EachProperty : public testing::TestWithParam<NamedProperty> {};

TEST_P(EachProperty, Holds) {
  for_all_pairs([](const StarPair& pair) { GetParam().check(pair, merge_pair(pair)); });
}

INSTANTIATE_TEST_SUITE_P(Laws, EachProperty, testing::ValuesIn(further_properties),
                         [](const auto& property) { return property.param.name; });

TEST(CleanPairs, CompleteToTheWorld) {
  for_all_pairs(
      [](const StarPair& pair) { properties::completion_finds_the_world(pair, merge_pair(pair)); },
      {.dirt = false, .extensions = true});
}

TEST(LongRun, LawsOfASingleRun) {
  for_all_pairs(
      [](const StarPair& pair) { properties::obeys(single_run_laws, pair, merge_pair(pair)); });
}

TEST(LongRun, EveryLawOnEveryPair) {
  for_all_pairs([](const StarPair& pair) {
    const Merged<Code> merged = merge_pair(pair);
    properties::obeys(single_run_laws, pair, merged);
    for (const auto& property : further_properties) property.check(pair, merged);
  });
}

}  // namespace
}  // namespace starmerge
