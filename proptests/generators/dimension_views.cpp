#include <array>

#include "proptests/generators/views.hpp"

namespace starmerge {
namespace {

/// A chain of true dependencies through some of the visible attributes, or with dirt any list.
Levels random_levels(Dice& dice, const World& world, const Entity& entity, const Dirt& dirt) {
  const bool is_wrong = dice.chance(dirt.wrong_orders);
  const auto is_below = [&](const Attribute& a, const Attribute& b) {
    return is_wrong || world.truths.contains({a, b});
  };
  Levels levels;
  for (const auto& attribute : dice.shuffled(entity.visible)) {
    if (levels.size() == std::max<std::size_t>(4, world.scale.tiers) || dice.chance(25)) continue;
    const auto place = std::ranges::find_if_not(
        levels, [&](const Attribute& level) { return is_below(level, attribute); });
    if (place == levels.end() || is_below(attribute, *place)) levels.insert(place, attribute);
  }
  levels.insert(levels.begin(), entity.id);
  return levels;
}

std::size_t random_hierarchy_count(Dice& dice, const Scale& scale) {
  if (dice.chance(3)) return 0;
  return dice.chance(50) ? dice.between(1, scale.hierarchies) : dice.one_of(std::array{1U, 1U, 2U});
}

void add_rows(Dice& dice, const Entity& entity, std::size_t province, const Dirt& dirt,
              Table<Code>& table) {
  for (std::size_t member = 0; member < entity.values_in(province, entity.id).size(); ++member) {
    if (dice.chance(30)) continue;
    for (auto& [name, cells] : table.columns) {
      const auto truth = entity.values_in(province, name);
      Code cell = truth[member];
      if (name != entity.id && dice.chance(dirt.wrong_values_in(province)))
        cell = dice.one_of(truth);
      if (name != entity.id && dice.chance(dirt.holes)) cell = {};
      cells.push_back(cell);
    }
  }
}

}  // namespace

Dimension<Code> random_dimension(Dice& dice, const World& world, const Entity& entity,
                                 const Dirt& dirt, bool with_weak_attributes) {
  Dimension<Code> dimension{entity.name, entity.id};
  Table<Code>& table = dimension.table;
  table.add(entity.id);
  const std::size_t count = random_hierarchy_count(dice, world.scale);
  for (std::size_t i = 1; i <= count; ++i) {
    const Levels levels = random_levels(dice, world, entity, dirt);
    for (const auto& level : levels) table.add(level);
    dimension.hierarchies.push_back({"H" + std::to_string(i), levels});
  }
  for (const auto& attribute : entity.visible) {
    if (table.has(attribute) || !dice.chance(with_weak_attributes ? 50 : 10)) continue;
    const Attribute level = dice.one_of(table.columns).name;
    table.add(attribute);
    const bool is_true = level == entity.id || world.truths.contains({level, attribute});
    if (with_weak_attributes && (is_true || dice.chance(dirt.wrong_orders))) {
      dimension.weak.insert({level, attribute});
    }
  }
  table.columns = dice.shuffled(table.columns);

  if (dice.chance(dirt.empty_tables)) return dimension;
  for (std::size_t province = 0; province < world.scale.provinces; ++province) {
    add_rows(dice, entity, province, dirt, table);
  }
  return dimension;
}

}  // namespace starmerge
