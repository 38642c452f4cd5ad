#include "proptests/generators/star_pairs.hpp"

#include "proptests/generators/shrinks.hpp"
#include "proptests/generators/views.hpp"

namespace starmerge {
namespace {

/// Each kind is on or off for a whole pair, so that rare effects are not always drowned by others.
Dirt random_dirt(Dice& dice) {
  const auto rate = [&](std::size_t how_often, std::size_t percent) {
    return dice.chance(how_often) ? percent : 0;
  };
  return {.holes = rate(60, 22),
          .wrong_values = rate(55, 25),
          .wrong_orders = rate(25, 45),
          .empty_tables = rate(8, 40),
          .repeated_keys = rate(45, 45),
          .dangling_keys = rate(65, 20)};
}

Options random_options(Dice& dice, const World& world, const Features& features) {
  Options options;
  if (!features.options) return options;
  using enum OnConflict;
  options.on_conflict =
      dice.one_of(std::array{left, left, left, left, right, right, sum, sum, fail});
  options.min_support = dice.chance(25) ? dice.between(1, 3) : 0;
  options.keep_hierarchies = dice.chance(12);
  const auto& attributes = world.entities.front().visible;
  while (features.extensions && dice.chance(30)) {
    const Step never{dice.one_of(attributes), dice.one_of(attributes)};
    if (never.lower != never.upper) options.never_below.insert(never);
  }
  return options;
}

StarPair random_pair(Dice dice, int size, const Features& features) {
  StarPair pair{std::make_shared<Dictionary>(), {"Left"}, {"Right"}, {}, {}};
  const auto most_members = 7 + static_cast<std::size_t>(std::min(size, rc::kNominalSize)) / 25;
  const World world = random_world(dice, *pair.dictionary, most_members);
  const Dirt dirt = features.dirt ? random_dirt(dice) : Dirt{};
  const bool with_weak_attributes = features.extensions && dice.chance(40);
  for (const Entity& entity : world.entities) {
    pair.world[entity.id] = entity.members;
    for (Warehouse<Code>* side : {&pair.left, &pair.right}) {
      if (&entity != &world.entities.front() && dice.chance(18)) continue;
      side->dimensions.push_back(random_dimension(dice, world, entity, dirt, with_weak_attributes));
    }
  }
  add_random_facts(dice, world, dirt, *pair.dictionary, pair.left, pair.right);
  if (features.extensions && dice.chance(25)) {
    add_random_facts(dice, world, dirt, *pair.dictionary, pair.left, pair.right);
    if (dice.chance(50)) (dice.chance(50) ? pair.left : pair.right).facts.pop_back();
  }
  pair.right.dimensions = dice.shuffled(std::move(pair.right.dimensions));
  pair.options = random_options(dice, world, features);
  return pair;
}

}  // namespace

rc::Gen<StarPair> star_pairs(Features features) {
  return [features](const rc::Random& random, int size) {
    return rc::shrinkable::shrinkRecur(
        random_pair(Dice(random), size, features),
        [](const StarPair& pair) { return rc::seq::fromContainer(shrinks_of(pair)); });
  };
}

}  // namespace starmerge
