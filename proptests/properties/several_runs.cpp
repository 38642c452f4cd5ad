#include <numeric>
#include <set>

#include "invariants/equivalence.hpp"
#include "model/dependency.hpp"
#include "model/fact_key.hpp"
#include "proptests/generators/edge_values.hpp"
#include "proptests/properties/property.hpp"

namespace starmerge {
namespace {

Observation compared(const Warehouse<Code>& expected, const std::optional<Warehouse<Code>>& actual,
                     const StarPair& pair) {
  if (!actual) return Observation::broken("it refuses only one of the two merges");
  ExactArithmetic numbers(*pair.dictionary);
  return observation_of(differences(expected, *actual, numbers));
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

bool has_a_repeated_key(const Warehouse<Code>& side, const Fact<Code>& fact) {
  std::vector<std::vector<std::size_t>> keys(fact.table.rows());
  for (const Attribute& column : key_columns(side, fact)) {
    for (Row row = 0; const Code cell : fact.table[column]) keys[row++].push_back(hash_value(cell));
  }
  return std::set(keys.begin(), keys.end()).size() < keys.size();
}

Warehouse<Code> shuffled(Warehouse<Code> side, Dice& dice) {
  side.dimensions = dice.shuffled(std::move(side.dimensions));
  side.facts = dice.shuffled(std::move(side.facts));
  for (auto& dimension : side.dimensions) {
    dimension.hierarchies = dice.shuffled(std::move(dimension.hierarchies));
    shuffle_table(dimension.table, true, dice);
  }
  for (auto& fact : side.facts) {
    fact.links = dice.shuffled(std::move(fact.links));
    shuffle_table(fact.table, !has_a_repeated_key(side, fact), dice);
  }
  return side;
}

/// Gives each text another, one to one. The numbers in measures stay, and their texts stay texts.
class Relabelling {
 public:
  Relabelling(Dictionary& dictionary, Dice& dice) : dictionary_(dictionary), dice_(dice) {}

  Warehouse<Code> of(Warehouse<Code> side) {
    for (auto& dimension : side.dimensions) relabel(dimension.table, {});
    for (auto& fact : side.facts) relabel(fact.table, measure_columns(fact));
    return side;
  }

 private:
  void relabel(Table<Code>& table, const Levels& measures) {
    const ExactArithmetic numbers(dictionary_);
    for (auto& [name, cells] : table.columns) {
      const bool is_measure = has_level(measures, name);
      for (Code& cell : cells) {
        if (cell.empty() || (is_measure && numbers.is_number(cell))) continue;
        std::string& label = labels_[dictionary_.text(cell)];
        if (label.empty()) label = fresh_label();
        cell = dictionary_.intern(is_measure ? label + "~" : label);
      }
    }
  }

  std::string fresh_label() {
    // Long labels would swell a large pair past the size of a reply.
    const std::size_t longest = used_.size() < 100 ? 600 : 40;
    while (true) {
      if (spare_.empty()) spare_ = related_texts(dice_);
      std::string label = std::move(spare_.back());
      spare_.pop_back();
      if (label.size() <= longest && used_.insert(label).second) return label;
    }
  }

  Dictionary& dictionary_;
  Dice& dice_;
  std::map<std::string, std::string> labels_;
  std::set<std::string> used_;
  std::vector<std::string> spare_;
};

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

bool do_given_cells_stand(const Dimension<Code>& given, const Dimension<Code>* result) {
  if (result == nullptr || result->table.rows() != given.table.rows()) return false;
  CellMap<Code, Row> rows;
  for (Row row = 0; const Code id : result->table[given.id]) rows[id] = row++;
  for (Row row = 0; row < given.table.rows(); ++row) {
    const auto found = rows.find(given.table[given.id][row]);
    const auto stands = [&](const Column<Code>& column) {
      return column.cells[row].empty() ||
             column.cells[row] == cell_at(result->table.find(column.name), found->second);
    };
    if (found == rows.end() || !std::ranges::all_of(given.table.columns, stands)) return false;
  }
  return true;
}

bool shows_only_truth(const Warehouse<Code>& warehouse, const StarPair& pair) {
  for (const auto& dimension : warehouse.dimensions) {
    if (!pair.world.contains(dimension.id)) return false;
    const Table<Code>& members = pair.world.at(dimension.id);
    const auto& ids = members[dimension.id];
    for (Row row = 0; row < dimension.table.rows(); ++row) {
      const auto found = std::ranges::find(ids, dimension.table[dimension.id][row]);
      if (found == ids.end()) return false;
      const auto member = static_cast<Row>(found - ids.begin());
      for (const auto& [name, cells] : dimension.table.columns) {
        if (!cells[row].empty() && cells[row] != cell_at(members.find(name), member)) return false;
      }
    }
  }
  return true;
}

/// A merge takes time for each pair of hierarchies, so a side with thousands meets no second one.
bool is_crowded(const Warehouse<Code>& side) {
  constexpr std::size_t most_hierarchies = 100;
  return std::ranges::any_of(
      side.dimensions, [](const auto& one) { return one.hierarchies.size() > most_hierarchies; });
}

Observation order_does_not_matter(PropertyCase& it) {
  const auto& merged = it.merged();
  if (!merged) return Observation::does_not_apply();
  StarPair other = it.pair;
  other.left = shuffled(it.pair.left, it.dice);
  other.right = shuffled(it.pair.right, it.dice);
  return compared(*merged, it.merge(other), it.pair);
}

Observation relabelling_commutes(PropertyCase& it) {
  const auto& merged = it.merged();
  if (!merged) return Observation::does_not_apply();
  Relabelling relabelling(*it.pair.dictionary, it.dice);
  StarPair other = it.pair;
  other.left = relabelling.of(it.pair.left);
  other.right = relabelling.of(it.pair.right);
  return compared(relabelling.of(*merged), it.merge(other), it.pair);
}

Observation sides_swap(PropertyCase& it) {
  const auto& merged = it.merged();
  if (!merged) return Observation::does_not_apply();
  const Options& options = it.pair.options;
  StarPair other = it.pair;
  std::swap(other.left, other.right);
  if (options.fuse) {
    FactPairs& swapped = other.options.fuse.emplace();
    for (const auto& [f1, f2] : *options.fuse) swapped.emplace(f2, f1);
  }
  // With conflicts it holds too, if the winner swaps as well.
  if (answer_of_reference(it.pair).has_conflict) {
    if (options.on_conflict == OnConflict::sum) return Observation::does_not_apply();
    other.options.on_conflict =
        options.on_conflict == OnConflict::right ? OnConflict::left : OnConflict::right;
  }
  auto result = it.merge(other);
  if (!result && !right_answer(other).result) return Observation::does_not_apply();
  if (result) result = with_links_named_by_role(std::move(*result));
  return compared(with_links_named_by_role(*merged), result, it.pair);
}

Observation self_merge_changes_nothing_given(PropertyCase& it) {
  const Warehouse<Code>& given = it.pair.left;
  if (is_crowded(given)) return Observation::does_not_apply();
  StarPair twice = it.pair;
  twice.right = given;
  twice.options.fuse.reset();
  const auto result = it.merge(twice);
  if (!result)
    return right_answer(twice).result ? Observation::broken("it refuses the merge")
                                      : Observation::does_not_apply();
  const auto stands = [&](const Dimension<Code>& one) {
    return do_given_cells_stand(one, find_by_id(*result, one.id));
  };
  if (result->dimensions.size() != given.dimensions.size() ||
      !std::ranges::all_of(given.dimensions, stands))
    return Observation::broken("the members or their given cells have changed");
  Warehouse<Code> expected{given.name, result->dimensions, given.facts};
  for (auto& fact : expected.facts) {
    for (Link& link : fact.links)
      link.dimension =
          find_by_id(*result, find_by_name(given.dimensions, link.dimension)->id)->name;
    if (twice.options.on_conflict != OnConflict::sum) continue;
    ExactArithmetic numbers(*it.pair.dictionary);
    for (const Attribute& measure : measure_columns(fact)) {
      for (Code& cell : fact.table[measure])
        cell = numbers.is_number(cell) ? numbers.sum(cell, cell) : cell;
    }
  }
  return compared(expected, result, it.pair);
}

Observation result_is_a_valid_input(PropertyCase& it) {
  const auto& merged = it.merged();
  if (!merged) return Observation::does_not_apply();
  StarPair again = it.pair;
  again.left = *merged;
  if (!is_valid(again)) return Observation::broken("the result is no valid input");
  if (is_crowded(again.left)) return Observation::holds();
  const auto result = it.merge(again);
  if (!result)
    return right_answer(again).result ? Observation::broken("it refuses its own result")
                                      : Observation::does_not_apply();
  ExactArithmetic numbers(*it.pair.dictionary);
  return observation_of(check_laws(again.left, again.right, *result, again.options, numbers));
}

Observation completion_finds_the_world(PropertyCase& it) {
  if (!shows_only_truth(it.pair.left, it.pair)) return Observation::does_not_apply();
  const auto& merged = it.merged();
  if (!merged || !is_true_view(it.pair, *merged)) return Observation::does_not_apply();
  return shows_only_truth(*merged, it.pair)
             ? Observation::holds()
             : Observation::broken("a cell does not have its true value");
}

}  // namespace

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

const Properties& several_run_properties() {
  static const Properties all{
      {"rearranging", "The order in which things are listed does not matter.",
       order_does_not_matter},
      {"relabelling", "Values are only labels.", relabelling_commutes},
      {"swapping", "Swapping the sides, and the winner of conflicts, changes only names.",
       sides_swap},
      {"self-merge", "Merging a warehouse with itself adds no row and changes no given cell.",
       self_merge_changes_nothing_given},
      {"valid-input", "Every result is a valid input.", result_is_a_valid_input},
      {"hidden-world", "Completion is right whenever the roll-ups are.",
       completion_finds_the_world}};
  return all;
}

}  // namespace starmerge
