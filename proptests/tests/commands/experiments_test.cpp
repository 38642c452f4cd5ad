#include "algorithms/merge_star.hpp"
#include "proptests/tests/commands/program.hpp"
#include "tools/conformance/experiments/experiment.hpp"

namespace starmerge {
namespace {

Warehouse<Code> merged_experiment(Experiment experiment, double scale) {
  Dictionary dictionary;
  ExactArithmetic numbers(dictionary);
  const auto [left, right] = generate_experiment(experiment, scale, 1, dictionary);
  return merge_star(left, right, {}, numbers).warehouse;
}

std::vector<std::string> all_hierarchies(const Warehouse<Code>& warehouse) {
  std::vector<std::string> all;
  for (const auto& dimension : warehouse.dimensions) {
    for (const auto& hierarchy : dimension.hierarchies) all.push_back(to_string(hierarchy.levels));
  }
  return all;
}

TEST(Experiments, TheStarHasThePapersHierarchiesAndCounts) {
  const auto star = merged_experiment(Experiment::star, 0.1);
  EXPECT_THAT(
      all_hierarchies(star),
      testing::UnorderedElementsAre(
          "custkey → segment", "custkey → nation", "custkey → nation → region", "suppkey → nation",
          "suppkey → nation → region", "partkey → brand → manufacturer", "partkey → type",
          "orderdate → semester → year", "orderdate → month → semester → year"));
  const auto values = [&](const Attribute& id, const Attribute& attribute) {
    return static_cast<double>(count_values(&find_by_id(star, id)->table[attribute]));
  };
  // Tables 1 and 2, within about three standard deviations of the sampling.
  EXPECT_NEAR(values("custkey", "custkey"), 14'061, 100);
  EXPECT_NEAR(values("suppkey", "suppkey"), 944, 25);
  EXPECT_NEAR(values("partkey", "partkey"), 18'739, 120);
  EXPECT_NEAR(values("orderdate", "orderdate"), 2'259, 40);
  EXPECT_NEAR(values("custkey", "region"), 9'713, 160);
  EXPECT_NEAR(values("suppkey", "region"), 846, 35);
  EXPECT_EQ(values("orderdate", "semester"), values("orderdate", "orderdate"));
  ASSERT_EQ(star.facts.size(), 1U);
  EXPECT_NEAR(star.facts[0].table.rows(), 400'165, 6'000);
}

TEST(Experiments, TheConstellationLosesBothShortHierarchies) {
  const auto constellation = merged_experiment(Experiment::constellation, 0.03);
  EXPECT_THAT(all_hierarchies(constellation),
              testing::UnorderedElementsAre(
                  "custkey → segment", "custkey → nation → region", "suppkey → nation → region",
                  "partkey → brand → manufacturer", "orderdate → month → year"));
  EXPECT_EQ(constellation.facts.size(), 2U);
}

using Generate = Program;

TEST_F(Generate, WritesAPairThatDependsOnTheSeedAlone) {
  for (const char* arguments : {"-o a --seed 7", "-o b --seed 7", "-o c --seed 8"}) {
    ASSERT_EQ(run(std::string("generate star --scale 0.001 ") + arguments), 0) << err;
  }
  EXPECT_EQ(folder.read("a/left/Lineorder.csv"), folder.read("b/left/Lineorder.csv"));
  EXPECT_NE(folder.read("a/left/Lineorder.csv"), folder.read("c/left/Lineorder.csv"));
  EXPECT_EQ(run("merge a/left a/right -o out"), 0) << err;
}

}  // namespace
}  // namespace starmerge
