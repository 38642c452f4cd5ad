#include "proptests/tests/helpers/sketch.hpp"

namespace starmerge {
namespace {

/// Counts how often the merge looks at a cell, which unlike its time does not vary.
struct WatchedCell {
  static inline std::size_t looks = 0;
  Row value = 0;

  bool empty() const { return ++looks, value == 0; }
  bool operator==(const WatchedCell&) const = default;
  friend std::size_t hash_value(const WatchedCell& cell) { return cell.value; }
};

/// Only the first row has a `c`. Each next one shares an `a` or a `b` with the one before, and all
/// lie in one `d`.
std::size_t looks_to_complete_a_chain(Row rows) {
  Draft<WatchedCell> draft{{"D", "id", {{{"id", {}}, {"a", {}}, {"b", {}}, {"c", {}}, {"d", {}}}}}};
  for (const Levels& levels : {Levels{"id", "a", "c", "d"}, Levels{"id", "b", "c", "d"}}) {
    draft.hierarchies.push_back({levels[1], levels});
    draft.merged.insert(levels);
  }
  for (Row row = 0; row < rows; ++row) {
    const Row given = row == 0 ? 1 : 0;
    for (std::size_t i = 0; const Row value : {row + 1, row / 2 + 1, (row + 3) / 2, given, given})
      draft.table.columns[i++].cells.push_back({value});
  }
  Log<WatchedCell> log;
  WatchedCell::looks = 0;
  const auto completed = complete_empty(Drafts<WatchedCell>{draft}, log);
  const std::size_t looks = WatchedCell::looks;
  EXPECT_EQ(count_values(&completed[0].table["d"]), rows);
  return looks;
}

TEST(ChainOfDonors, TakesLinearWork) {
  EXPECT_LT(looks_to_complete_a_chain(500), 11 * looks_to_complete_a_chain(50));
}

using CompletionSteps = Sketch;

TEST_F(CompletionSteps, WorkOnTheirOwn) {
  const Levels levels{"id", "a", "b"};
  Drafts<Code> all{draft_of(dimension("id a b", "id a b | 1 x p | 2 x - | 3 y -"))};
  all[0].merged.insert(levels);
  EXPECT_EQ(rows_off(all[0].table, levels, every_row(all[0].table)), (std::vector<Row>{1, 2}));
  const Options defaults;
  Fills<Code> fills;
  add_offers(agendas_for(all, defaults).at(0), levels, fills);
  EXPECT_EQ(text(filled(all[0].table, fills)), "id a b | 1 x p | 2 x p | 3 y -");
  Log<Code> log;
  EXPECT_EQ(standing_offers(agendas_for(all, defaults).at(0), log).size(), 1U);
  std::vector<Agenda<Code>> agendas = agendas_for(all, defaults);
  EXPECT_TRUE(complete_round(all, agendas, log));
  EXPECT_FALSE(complete_round(all, agendas, log));
}

}  // namespace
}  // namespace starmerge
