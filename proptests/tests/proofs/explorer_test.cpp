#include <gtest/gtest.h>

#include "invariants/symbolic/path_query.hpp"
#include "invariants/symbolic/real_arithmetic.hpp"
#include "model/cell_map.hpp"

namespace starmerge {
namespace {

class Exploring : public testing::Test {
 protected:
  std::vector<Symbol> unknowns(std::size_t count, const std::string& domain = "x") {
    std::vector<Symbol> cells;
    while (cells.size() < count) cells.push_back(Symbol::unknown(explorer.domain(domain)));
    return cells;
  }

  Solver solver;
  Explorer explorer{solver};
  RealArithmetic numbers;
};

std::size_t count_distinct(const std::vector<Symbol>& cells) {
  return CellSet<Symbol>(cells.begin(), cells.end()).size();
}

TEST_F(Exploring, GroupingCellsTakesBellNumbersOfPaths) {
  for (std::size_t count = 0; const std::size_t bell : {1U, 1U, 2U, 5U, 15U, 52U, 203U}) {
    const auto cells = unknowns(count, std::to_string(count));
    EXPECT_EQ(explorer.explore([&] { count_distinct(cells); }), bell);
    ++count;
  }
}

TEST_F(Exploring, PathsByNumberOfGroupsAreStirlingNumbers) {
  const auto cells = unknowns(5);
  std::vector<int> paths(6);
  explorer.explore([&] { ++paths[count_distinct(cells)]; });
  EXPECT_EQ(paths, (std::vector{0, 1, 15, 25, 10, 1}));
}

TEST_F(Exploring, TheEmptyCellIsOneMoreValue) {
  const auto cells = unknowns(4);
  EXPECT_EQ(explorer.explore([&] { values_in(cells); }), 52);
  EXPECT_EQ(explorer.explore([&] { count_values(&cells); }), 16);
}

TEST_F(Exploring, DistinctIdsLeaveThePartialMatchings) {
  const auto ids = unknowns(5);
  for (const auto& [a, b] : {std::pair{0U, 1U}, {0U, 2U}, {1U, 2U}, {3U, 4U}}) {
    ASSERT_TRUE(ids[a].assume_same(ids[b], false));
  }
  EXPECT_FALSE(ids[0].assume_same(ids[1], true));
  EXPECT_EQ(explorer.explore([&] { count_distinct(ids); }), 1 + 3 * 2 + 3 * 2);
}

TEST_F(Exploring, DomainsMultiplyAndShareZ3sReplies) {
  const auto xs = unknowns(3, "x");
  const auto ys = unknowns(3, "y");
  explorer.explore([&] { count_distinct(xs); });
  const std::size_t calls = solver.calls();
  EXPECT_GT(calls, 0);
  EXPECT_EQ(explorer.explore([&] { return count_distinct(xs) + count_distinct(ys); }), 25);
  EXPECT_EQ(solver.calls(), calls);
}

TEST_F(Exploring, AnInnerExplorationRefinesTheOuterPathAndLeavesIt) {
  const auto cells = unknowns(4);
  std::vector<std::size_t> inner;
  explorer.explore([&] {
    const bool is_same = cells[0] == cells[1];
    inner.push_back(explorer.explore([&] { count_distinct(cells); }));
    EXPECT_EQ(cells[0].is_surely(cells[1]), is_same);
    EXPECT_FALSE(cells[2].is_surely(cells[3]));
  });
  EXPECT_EQ(inner, (std::vector<std::size_t>{5, 10}));
}

TEST_F(Exploring, ASearchStopsAtItsFirstPathAndLeavesNoTrace) {
  const auto cells = unknowns(3);
  EXPECT_TRUE(explorer.any_path([&] { return count_distinct(cells) == 2; }));
  EXPECT_FALSE(explorer.any_path([&] { return count_distinct(cells) == 4; }));
  EXPECT_EQ(explorer.explore([&] { count_distinct(cells); }), 5);
}

TEST_F(Exploring, EveryRememberedAnswerIsZ3sForTheWholePath) {
  const auto xs = unknowns(3, "x");
  const auto ys = unknowns(2, "y");
  explorer.explore([&] {
    values_in(xs);
    values_in(ys);
    const bool is_same = xs[0] == xs[2];
    PathQuery query(explorer);
    const z3::expr same = query.cell(xs[0]) == query.cell(xs[2]);
    EXPECT_EQ(query.allows(same), is_same);
    EXPECT_EQ(query.allows(!same), !is_same);
  });
}

TEST_F(Exploring, AReplayThatDivergesIsAnError) {
  const auto cells = unknowns(3);
  std::size_t run = 0;
  EXPECT_THROW(explorer.explore([&] { return cells[run++].empty(); }), Divergence);
  run = 0;
  EXPECT_THROW(explorer.explore([&] { return run++ == 0 && cells[0].empty(); }), Divergence);
  EXPECT_EQ(explorer.explore([&] { count_distinct(cells); }), 5);
}

TEST_F(Exploring, MisuseIsAnError) {
  const Symbol x = unknowns(1, "x")[0];
  const Symbol y = unknowns(1, "y")[0];
  EXPECT_THROW(explorer.explore([&] { return x == y; }), std::logic_error);
  EXPECT_THROW(static_cast<void>(x.empty()), std::logic_error);
  EXPECT_THROW(explorer.explore([&] { x.assume_same({}, true); }), std::logic_error);
  EXPECT_THROW(explorer.explore([&] { numbers.sum(x, Symbol{}); }), std::logic_error);
  EXPECT_THROW(unknowns(first_sum), Undecided);
}

TEST_F(Exploring, TotalsAreDecidedOverTheReals) {
  const auto cells = unknowns(2);
  std::size_t unchanged = 0;
  const std::size_t paths = explorer.explore([&] {
    if (!numbers.is_number(cells[0]) || !numbers.is_number(cells[1])) return;
    EXPECT_FALSE(cells[0].empty());
    if (!numbers.is_number(numbers.sum(cells[0], cells[1]))) return;
    const RealTotal sum = numbers.total({numbers.sum(cells[1], cells[0])});
    EXPECT_TRUE(sum == numbers.total({cells[0]}) + numbers.total({cells[1], {}}));
    unchanged += sum == numbers.total({cells[0]});
  });
  EXPECT_EQ(paths, 5);
  EXPECT_EQ(unchanged, 1) << "only where the second is 0";
}

TEST_F(Exploring, EqualNumbersMayBeSpelledApart) {
  const auto cells = unknowns(2);
  std::vector<std::string> texts;
  explorer.explore([&] {
    if (!numbers.equal(cells[0], cells[1]) || cells[0] == cells[1]) return;
    PathQuery query(explorer);
    Example example(query, cells);
    for (const Symbol& cell : cells) texts.push_back(example.spell("x", query.cell(cell)));
  });
  ASSERT_EQ(texts.size(), 2);
  EXPECT_EQ(texts[1], texts[0] + ".0");
}

}  // namespace
}  // namespace starmerge
