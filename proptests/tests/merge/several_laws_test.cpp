#include <fmt/format.h>
#include <gmock/gmock.h>

#include "algorithms/merge_star.hpp"
#include "invariants/several.hpp"
#include "proptests/generators/dice.hpp"
#include "proptests/tests/helpers/scratch_folder.hpp"
#include "proptests/tests/helpers/sketch.hpp"
#include "tools/merge/schedule.hpp"
#include "tools/tables/warehouses/write_warehouse.hpp"

namespace starmerge {
namespace {

/// Random views of a few members whose levels need not roll up, through the command's own steps.
class SeveralLaws : public testing::Test {
 protected:
  void draw(Dice& dice, bool with_conflicts) {
    const Levels levels{"id", "city", "state", "country"};
    const auto any = [&] { return texts.intern(std::string(1, "xyz"[dice.below(3)])); };
    std::array<std::array<Code, 4>, 4> world{};
    for (std::size_t i = 0; auto& member : world)
      member = {texts.intern(fmt::format("m{}", i++)), any(), any(), any()};
    inputs.clear();
    for (std::size_t count = dice.between(3, 5); inputs.size() < count;) {
      std::vector<std::size_t> members = dice.shuffled<std::size_t>({0, 1, 2, 3});
      members.resize(dice.between(1, 3));
      Dimension<Code> dimension{"D", "id", {}, {{"H", {}}}};
      for (std::size_t level = 0; level < levels.size(); ++level) {
        if (level > 0 && dice.chance(25)) continue;
        dimension.hierarchies[0].levels.push_back(levels[level]);
        auto& cells = dimension.table.columns.emplace_back(Column<Code>{levels[level], {}}).cells;
        for (const std::size_t member : members) {
          cells.push_back(world[member][level]);
          if (level > 0 && dice.chance(15)) cells.back() = with_conflicts ? any() : Code{};
        }
      }
      Fact<Code> fact{"F", {{dimension.table.columns[0]}}, {{"id", "D"}}};
      inputs.push_back({"W", {dimension}, {fact}});
    }
  }

  /// Without its completed cells.
  Warehouse<Code> merged(const std::vector<Warehouse<Code>>& all, OnConflict policy) {
    const ScratchFolder folder;
    Levels paths;
    for (const Warehouse<Code>& one : all) {
      paths.push_back(folder.path() / std::to_string(paths.size()));
      write_warehouse(one, texts, paths.back());
    }
    const PairRequest request{
        paths[0], paths[1], {paths.begin() + 2, paths.end()}, "exact", {policy}};
    for (Schedule steps(request, {}, intake);;) {
      MergeStep step = steps.next();
      steps.run(step);
      if (!step.is_last) {
        steps.keep(std::move(step));
        continue;
      }
      take_result(step, texts);
      Source result = side_of(std::move(step)).source;
      move_cells(result.fact_rows.at(0), result.warehouse.facts.at(0).table);
      return result.warehouse;
    }
  }

  Intake intake;
  Dictionary& texts = *intake.dictionary;
  std::vector<Warehouse<Code>> inputs;
};

TEST_F(SeveralLaws, HoldInAnyOrder) {
  Dice dice{rc::Random(24)};
  ExactArithmetic numbers(texts);
  std::size_t without_conflict = 0;
  std::size_t broken_by_forgetting = 0;
  for (int round = 0; round < 100; ++round) {
    SCOPED_TRACE(round);
    draw(dice, round % 2 == 0);
    const OnConflict policy = dice.chance(50) ? OnConflict::left : OnConflict::right;
    const Warehouse<Code> result = merged(inputs, policy);
    ASSERT_TRUE(several::keeps_given_cells(inputs, result));
    ASSERT_TRUE(several::has_only_given_cells(inputs, result));

    std::vector<Warehouse<Code>> again = dice.shuffled(inputs);
    again.push_back(dice.one_of(inputs));
    const Warehouse<Code> other = merged(again, policy);
    ASSERT_TRUE(several::has_no_new_row(result, other));
    if (several::have_no_conflict(inputs)) {
      ++without_conflict;
      ASSERT_TRUE(several::has_only_given_cells<Code>({result}, other));
      ASSERT_TRUE(several::has_only_given_cells<Code>({other}, result));
    }

    Warehouse<Code> forgetful = inputs[0];
    for (const auto& one : inputs) forgetful = merge_star(forgetful, one, {}, numbers).warehouse;
    broken_by_forgetting += several::keeps_given_cells(inputs, forgetful) ? 0 : 1;
  }
  EXPECT_GE(without_conflict, 50U);
  EXPECT_GT(broken_by_forgetting, 0U);
}

using Brackets = Sketch;

TEST_F(Brackets, MatterToHierarchies) {
  const Warehouse<Code> a = lone("id", "id");
  const Warehouse<Code> b = lone("id a", "id a");
  EXPECT_EQ(hierarchies(merge(merge(a, b).warehouse, b).warehouse.dimensions[0]),
            hierarchies("id a"));
  EXPECT_EQ(hierarchies(merge(a, merge(b, b).warehouse).warehouse.dimensions[0]),
            hierarchies("id | id a"));
}

}  // namespace
}  // namespace starmerge
