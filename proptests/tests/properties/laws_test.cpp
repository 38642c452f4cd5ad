#include <gtest/gtest.h>

#include "proptests/generators/edge_values.hpp"
#include "proptests/generators/names.hpp"
#include "proptests/tests/properties/for_all_pairs.hpp"

namespace starmerge {
namespace {

void assert_all(const Properties& properties, const StarPair& pair) {
  RC_ASSERT(is_small(pair));
  PropertyCase it(
      pair, [](const StarPair& one) { return answer_of_reference(one).result; }, property_dice());
  for (const Property& property : properties) assert_holds(property.check(it));
}

Properties properties_of_a_merge() {
  Properties all = single_run_properties();
  std::ranges::copy(several_run_properties(), std::back_inserter(all));
  return all;
}

std::string test_name(const testing::TestParamInfo<Property>& property) {
  std::string name(property.param.name);
  std::ranges::replace(name, '-', '_');
  return name;
}

class EachProperty : public testing::TestWithParam<Property> {};

TEST_P(EachProperty, Holds) {
  for_all_pairs([](const StarPair& pair) { assert_all({GetParam()}, pair); });
}

INSTANTIATE_TEST_SUITE_P(Laws, EachProperty, testing::ValuesIn(properties_of_a_merge()), test_name);

class EachRepresentation : public testing::TestWithParam<Property> {};

TEST_P(EachRepresentation, AgreesWithANaiveOne) {
  for (std::uint64_t seed = 0; seed < number_of_cases() / 4; ++seed) {
    PropertyCase it({}, {}, Dice(rc::Random(seed)));
    ASSERT_EQ(GetParam().check(it).fault, "") << seed;
  }
}

INSTANTIATE_TEST_SUITE_P(Model, EachRepresentation, testing::ValuesIn(representation_properties()),
                         test_name);

TEST(CleanPairs, CompleteToTheWorld) {
  for_all_pairs([](const StarPair& pair) { assert_all({several_run_properties().back()}, pair); },
                {.dirt = false, .extensions = true});
}

TEST(EdgePairs, ObeyTheLaws) {
  for_all_pairs([](const StarPair& pair) {
    Dice dice = property_dice();
    assert_all(single_run_properties(),
               with_names_dealt_anew(with_edge_measures(pair, dice), dice));
  });
}

// Equivalence ignores the order of rows, so the properties cannot see this.
TEST(Hashes, NeverReachTheOrderOfAResult) {
  for_all_pairs([](const StarPair& pair) {
    const auto marked = [&](Warehouse<Code> side) {
      for_each_table(side, [&](Table<Code>& table) {
        for (auto& column : table.columns) {
          for (Code& cell : column.cells) {
            if (!cell.empty() && !ExactArithmetic(*pair.dictionary).is_number(cell))
              cell = pair.dictionary->intern("~" + pair.dictionary->text(cell));
          }
        }
      });
      return side;
    };
    const StarPair other{pair.dictionary, marked(pair.left), marked(pair.right), pair.options, {}};
    RC_ASSERT(marked(merge_pair(pair).warehouse) == merge_pair(other).warehouse);
  });
}

TEST(LongRun, LawsOfASingleRun) {
  const Properties laws(single_run_properties().begin() + 1, single_run_properties().end());
  for_all_pairs([&](const StarPair& pair) { assert_all(laws, pair); });
}

TEST(LongRun, EveryLawOnEveryPair) {
  const Properties all = properties_of_a_merge();
  for_all_pairs([&](const StarPair& pair) { assert_all(all, pair); });
}

}  // namespace
}  // namespace starmerge
