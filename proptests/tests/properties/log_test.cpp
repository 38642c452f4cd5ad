#include <gtest/gtest.h>

#include "proptests/proofs/paths/checkers.hpp"
#include "proptests/tests/properties/for_all_pairs.hpp"

namespace starmerge {
namespace {

void check_logged_completions(const DimensionLineage<Code>& dimension, const Merged<Code>& merged) {
  Table<Code> replayed = dimension.given;
  for (const Completion& completion : merged.log.completions) {
    if (completion.dimension != dimension.id) continue;
    const auto& [via, attribute] = completion.roll_up;
    const Table<Code>& donors = find_by_id(merged.warehouse, completion.donor_dimension)->table;
    for (const auto& [row, donor] : completion.cells) {
      RC_ASSERT(replayed[attribute][row].empty());
      RC_ASSERT(!replayed[via][row].empty());
      RC_ASSERT(replayed[via][row] == donors[via][donor]);
      replayed[attribute][row] = donors[attribute][donor];
    }
  }
  RC_ASSERT(replayed == dimension.completed);
}

std::size_t count_displaced(const Lineage<Code>& table, ExactArithmetic& numbers) {
  std::size_t count = 0;
  for (const auto& column : table.columns) {
    for (const Origin& origin : table.origins) {
      const Contest<Code> cell = contest(table, column, origin);
      if (cell.loser.empty() || is_summed(table, column, cell, numbers)) continue;
      count += !same_value(column, cell.loser, given_cell(table, column, origin, numbers), numbers);
    }
  }
  return count;
}

TEST(Log, AccountsForEveryChange) {
  for_all_pairs([](const StarPair& pair) {
    const Merged<Code> merged = merge_pair(pair);
    ExactArithmetic numbers(*pair.dictionary);
    const auto traced = trace(pair.left, pair.right, merged.warehouse, pair.options, numbers);
    for (const auto& dimension : traced.dimensions) check_logged_completions(dimension, merged);
    std::size_t displaced = 0;
    for (const auto* table : traced.tables()) displaced += count_displaced(*table, numbers);
    std::size_t logged = 0;
    for (const auto& fusion : merged.log.fusions) logged += fusion.conflicts.size();
    RC_ASSERT(logged == displaced);
  });
}

// The properties never see such a result, since it is refused.
TEST(Log, HasAConflictExactlyIfOneIsSpecifiedAndThenOnlyValuesAreLost) {
  for_all_pairs([](StarPair pair) {
    pair.options.on_conflict = OnConflict::fail;
    const auto [result, log] = merge_pair(pair);
    ExactArithmetic numbers(*pair.dictionary);
    const auto traced = trace(pair.left, pair.right, result, pair.options, numbers);
    RC_ASSERT(undecided_laws(traced).empty());
    RC_ASSERT(log.has_conflicts() == right_answer(pair).has_conflict);
    for (const Law law : single_run_laws)
      assert_holds(observation_of(check_reported(law, traced, log.has_conflicts(), numbers)));
  });
}

}  // namespace
}  // namespace starmerge
