#include <numeric>

#include "invariants/equivalence.hpp"
#include "proptests/tests/properties/properties.hpp"

namespace starmerge::properties {
namespace {

void assert_equivalent(const Warehouse<Code>& expected, const Warehouse<Code>& actual,
                       const StarPair& pair) {
  ExactArithmetic numbers(*pair.dictionary);
  assert_none(differences(expected, actual, numbers), actual, pair);
}

void shuffle_table(Table<Code>& table, bool rows_too, Dice& dice) {
  table.columns = dice.shuffled(std::move(table.columns));
  if (!rows_too) return;
  std::vector<Row> order(table.rows());
  std::iota(order.begin(), order.end(), 0);
  order = dice.shuffled(order);
  for (auto& column : table.columns) {
    const std::vector<Code> cells = column.cells;
    std::ranges::transform(order, column.cells.begin(), [&](Row row) { return cells[row]; });
  }
}

Warehouse<Code> shuffled(Warehouse<Code> side, bool fact_rows_too, Dice& dice) {
  side.dimensions = dice.shuffled(std::move(side.dimensions));
  side.facts = dice.shuffled(std::move(side.facts));
  for (auto& dimension : side.dimensions) {
    dimension.hierarchies = dice.shuffled(std::move(dimension.hierarchies));
    shuffle_table(dimension.table, true, dice);
  }
  for (auto& fact : side.facts) {
    fact.links = dice.shuffled(std::move(fact.links));
    shuffle_table(fact.table, fact_rows_too, dice);
  }
  return side;
}

/// Reversing the text also changes how values sort. Numeric measures keep their spelling.
Warehouse<Code> renamed(Warehouse<Code> side, Dictionary& dictionary) {
  const ExactArithmetic numbers(dictionary);
  const auto rename = [&](Table<Code>& table, const std::vector<Attribute>& measures) {
    for (auto& [name, cells] : table.columns) {
      for (Code& cell : cells) {
        if (cell.empty() || (has_level(measures, name) && numbers.is_number(cell))) continue;
        const std::string text = dictionary.text(cell);
        cell = dictionary.intern(std::string(text.rbegin(), text.rend()) + "~");
      }
    }
  };
  for (auto& dimension : side.dimensions) rename(dimension.table, {});
  for (auto& fact : side.facts) rename(fact.table, measure_columns(fact));
  return side;
}

/// A fused fact has the left's names for its links, so swapping the sides may change them.
Warehouse<Code> with_links_named_by_role(Warehouse<Code> warehouse) {
  for (auto& fact : warehouse.facts) {
    for (const auto& [role, column] : key_of(warehouse, fact)) {
      if (!role.column.empty()) continue;
      std::ranges::find(fact.table.columns, column, &Column<Code>::name)->name = "@" + role.id;
      std::ranges::find(fact.links, column, &Link::column)->column = "@" + role.id;
    }
  }
  return warehouse;
}

void assert_given_cells_stand(const Table<Code>& given, const Table<Code>& result) {
  RC_ASSERT(result.rows() == given.rows());
  for (const auto& [name, cells] : given.columns) {
    for (Row row = 0; row < cells.size(); ++row) {
      RC_ASSERT(cells[row].empty() || cells[row] == result[name][row]);
    }
  }
}

bool shows_only_truth(const Warehouse<Code>& warehouse, const StarPair& pair) {
  for (const auto& dimension : warehouse.dimensions) {
    const Table<Code>& members = pair.world.at(dimension.id);
    const auto& ids = members[dimension.id];
    for (Row row = 0; row < dimension.table.rows(); ++row) {
      const auto found = std::ranges::find(ids, dimension.table[dimension.id][row]);
      const auto member = static_cast<Row>(found - ids.begin());
      for (const auto& [name, cells] : dimension.table.columns) {
        if (!cells[row].empty() && cells[row] != cell_at(members.find(name), member)) return false;
      }
    }
  }
  return true;
}

}  // namespace

void order_does_not_matter(const StarPair& pair, const Merged<Code>& merged) {
  Dice dice = property_dice();
  const bool has_no_repeats = std::ranges::all_of(
      merged.log.fusions, [](const auto& fusion) { return fusion.repeated_rows == 0; });
  StarPair other = pair;
  other.left = shuffled(pair.left, has_no_repeats, dice);
  other.right = shuffled(pair.right, has_no_repeats, dice);
  assert_equivalent(merged.warehouse, merge_pair(other).warehouse, pair);
}

void renaming_commutes(const StarPair& pair, const Merged<Code>& merged) {
  StarPair other = pair;
  other.left = renamed(pair.left, *pair.dictionary);
  other.right = renamed(pair.right, *pair.dictionary);
  RC_ASSERT(renamed(merged.warehouse, *pair.dictionary) == merge_pair(other).warehouse);
}

void sides_swap_without_conflicts(const StarPair& pair, const Merged<Code>& merged) {
  StarPair other = pair;
  std::swap(other.left, other.right);
  if (pair.options.fuse) {
    FactPairs& swapped = other.options.fuse.emplace();
    for (const auto& [f1, f2] : *pair.options.fuse) swapped.emplace(f2, f1);
  }
  // With conflicts it holds too, if the winner swaps as well.
  if (merged.log.has_conflicts()) {
    if (pair.options.on_conflict == OnConflict::sum) return;
    const bool is_right = pair.options.on_conflict == OnConflict::right;
    other.options.on_conflict = is_right ? OnConflict::left : OnConflict::right;
  }
  assert_equivalent(with_links_named_by_role(merged.warehouse),
                    with_links_named_by_role(merge_pair(other).warehouse), pair);
}

void self_merge_changes_nothing_given(const StarPair& pair, const Merged<Code>& /*merged*/) {
  StarPair twice = pair;
  twice.right = pair.left;
  twice.options.fuse.reset();
  const auto [result, log] = merge_pair(twice);
  RC_ASSERT(!log.has_conflicts());
  RC_ASSERT(result.dimensions.size() == pair.left.dimensions.size());
  RC_ASSERT(result.facts.size() == pair.left.facts.size());
  for (const auto& dimension : pair.left.dimensions) {
    assert_given_cells_stand(dimension.table, find_by_id(result, dimension.id)->table);
  }
  for (const auto& fact : pair.left.facts) {
    const Table<Code>& table = find_by_name(result.facts, fact.name)->table;
    RC_ASSERT(table.rows() == fact.table.rows());
    RC_ASSERT(pair.options.on_conflict == OnConflict::sum || table == fact.table);
  }
}

void result_is_a_valid_input(const StarPair& pair, const Merged<Code>& merged) {
  StarPair again = pair;
  again.left = merged.warehouse;
  RC_ASSERT(is_valid(again));
  obeys(single_run_laws, again, merge_pair(again));
}

bool is_true_view(const StarPair& pair, const Warehouse<Code>& merged) {
  for (const auto& dimension : merged.dimensions) {
    for (const Step& roll_up : closure(united(steps_of(dimension.hierarchies), dimension.weak))) {
      Dependency<Code> truth;
      for (const auto& [id, members] : pair.world) truth.add(members, roll_up);
      if (!truth.is_functional()) return false;
    }
  }
  return shows_only_truth(pair.left, pair) && shows_only_truth(pair.right, pair);
}

void completion_finds_the_world(const StarPair& pair, const Merged<Code>& merged) {
  RC_ASSERT(!is_true_view(pair, merged.warehouse) || shows_only_truth(merged.warehouse, pair));
}

}  // namespace starmerge::properties
