#include "proptests/tests/helpers/sketch.hpp"

namespace starmerge {
namespace {

using MergeParameters = Sketch;

constexpr std::size_t most_nodes = 5;
using Matrix = std::array<std::array<bool, most_nodes>, most_nodes>;

Attribute node_name(std::size_t node) { return {static_cast<char>('a' + node)}; }

Matrix reachability(Matrix reach) {
  for (std::size_t via = 0; via < most_nodes; ++via) {
    for (auto& from : reach) {
      for (std::size_t to = 0; to < most_nodes; ++to) from[to] |= from[via] && reach[via][to];
    }
  }
  return reach;
}

/// The oracle knows no paths and no reduction: it lists the largest sets of nodes in which every
/// two are ordered, and sorts each.
std::set<Levels> maximal_chains(const Matrix& reach) {
  std::array<bool, 1U << most_nodes> is_chain{};
  const auto has = [](std::size_t set, std::size_t node) { return (set >> node & 1U) != 0; };
  for (std::size_t set = 0; set < is_chain.size(); ++set) {
    is_chain[set] = true;
    for (std::size_t a = 0; a < most_nodes; ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        is_chain[set] &= !has(set, a) || !has(set, b) || reach[a][b] || reach[b][a];
      }
    }
  }
  std::set<Levels> chains;
  for (std::size_t set = 0; set < is_chain.size(); ++set) {
    std::vector<std::size_t> nodes;
    bool is_maximal = is_chain[set];
    for (std::size_t node = 0; node < most_nodes; ++node) {
      if (has(set, node)) nodes.push_back(node);
      is_maximal &= has(set, node) || !is_chain[set | 1U << node];
    }
    if (!is_maximal || nodes.size() < 2) continue;
    std::ranges::sort(nodes, [&](std::size_t a, std::size_t b) { return reach[a][b]; });
    Levels levels;
    std::ranges::transform(nodes, std::back_inserter(levels), node_name);
    chains.insert(levels);
  }
  return chains;
}

// A graph of fewer nodes is one in which some have no edge.
TEST_F(MergeParameters, AgreesWithBruteForceOnAllGraphsOfFiveNodes) {
  std::size_t acyclic = 0;
  for (std::size_t graph = 0; graph < 59049; ++graph) {  // 3 choices for each of 10 pairs.
    Matrix edges{};
    Steps steps;
    for (std::size_t a = 0, choices = graph; a < most_nodes; ++a) {
      for (std::size_t b = 0; b < a; ++b, choices /= 3) {
        if (choices % 3 == 0) continue;
        const auto [lower, upper] = choices % 3 == 1 ? std::pair(a, b) : std::pair(b, a);
        edges[lower][upper] = true;
        steps.insert({node_name(lower), node_name(upper)});
      }
    }
    const Matrix reach = reachability(edges);
    if (reach[0][0] || reach[1][1] || reach[2][2] || reach[3][3]) {
      ASSERT_THROW(merge_parameters(steps), Refusal);
      continue;
    }
    ++acyclic;
    auto paths = merge_parameters(steps);
    std::ranges::sort(paths);
    ASSERT_TRUE(std::ranges::equal(paths, maximal_chains(reach))) << "graph " << graph;
  }
  EXPECT_EQ(acyclic, 29281U);  // The number of labelled DAGs on five nodes.
}

TEST_F(MergeParameters, GivesThePapersExample) {
  EXPECT_THAT(merge_parameters({{"A", "B"}, {"B", "C"}, {"B", "F"}, {"C", "E"}, {"D", "B"}}),
              testing::UnorderedElementsAreArray(lines("A B C E | D B C E | A B F | D B F")));
}

TEST_F(MergeParameters, RefusesExponentiallyManyPathsBeforeBuildingThem) {
  Levels left{"0"};
  Levels right{"0"};
  for (int i = 0; i < 100; ++i) {
    left.insert(left.end(), {"l" + std::to_string(i), std::to_string(i + 1)});
    right.insert(right.end(), {"r" + std::to_string(i), std::to_string(i + 1)});
  }
  EXPECT_THAT([&] { merge_parameters(united(steps_of(left), steps_of(right))); },
              refuses_with("more than 2000 hierarchies"));
  EXPECT_THAT([&] { merge_hierarchies(left, right, {}); }, refuses_with("more than 2000"));
}

}  // namespace
}  // namespace starmerge
