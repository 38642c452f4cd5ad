#include "proptests/generators/extremes.hpp"

#include "model/fact_key.hpp"

namespace starmerge::extremes {

Shops::Shops(Dice& dice) {
  if (dice.chance(50)) std::swap(sides[0], sides[1]);
  for (auto* side : sides) {
    side->dimensions.push_back({"Shop", id, {{{id, {}}}}});
    side->facts.push_back({"Sales", {{{id, {}}}}, {{id, "Shop"}}});
  }
}

void Shops::add_hierarchy(std::size_t side, Levels levels) {
  auto& hierarchies = dimension(side).hierarchies;
  for (const Attribute& level : levels) dimension(side).table.add(level);
  levels.insert(levels.begin(), id);
  hierarchies.push_back({"H" + std::to_string(hierarchies.size() + 1), std::move(levels)});
}

void Shops::add_row(Table<Code>& table, const Cells& cells) const {
  for (const auto& [name, text] : cells) table.add(name);
  for (auto& column : table.columns) {
    const auto cell = cells.find(column.name);
    column.cells.push_back(cell == cells.end() ? Code{} : pair.dictionary->intern(cell->second));
  }
}

std::vector<LookAlikes> random_groups(Dice& dice, std::size_t most) {
  auto groups = dice.shuffled(look_alikes(false));
  groups.resize(std::min(most, groups.size()));
  for (LookAlikes& words : groups) words = dice.shuffled(words);
  return groups;
}

StarPair with_ballast(StarPair pair, std::size_t count) {
  pair.world.clear();
  for (auto* side : {&pair.left, &pair.right}) {
    std::vector<Code> labels(count);
    for (std::size_t i = 0; i < count; ++i) {
      labels[i] = pair.dictionary->intern(side->name + std::to_string(i));
    }
    const auto prepend = [](Column<Code>& column, const std::vector<Code>& cells) {
      column.cells.insert(column.cells.begin(), cells.begin(), cells.end());
    };
    for (auto& dimension : side->dimensions) {
      for (auto& column : dimension.table.columns) {
        prepend(column, column.name == dimension.id ? labels : std::vector<Code>(count));
      }
    }
    for (auto& fact : side->facts) {
      if (fact.table.rows() == 0) continue;
      const Levels measures = measure_columns(fact);
      for (auto& column : fact.table.columns) {
        prepend(column,
                has_level(measures, column.name) ? labels : std::vector(count, column.cells[0]));
      }
    }
  }
  return pair;
}

}  // namespace starmerge::extremes
