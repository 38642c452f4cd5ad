#include "proptests/generators/star_pairs.hpp"

#include "proptests/generators/extremes.hpp"
#include "proptests/generators/names.hpp"
#include "proptests/generators/shrinks.hpp"
#include "proptests/generators/views.hpp"

namespace starmerge {
namespace {

/// Each measure grows or not by itself, so that a pair is seldom large in all ways at once.
Scale grown_scale(Dice& dice, std::size_t size) {
  const auto grown = [&](std::size_t how_often, std::size_t least, std::size_t most) {
    if (!dice.chance(how_often)) return least;
    const std::size_t reach = (most - least) * size / rc::kNominalSize;
    return least + dice.between(reach / 2, reach);
  };
  Scale scale{.awkward = 75, .has_long_texts = true};
  scale.tiers = grown(25, 0, 20);
  scale.provinces = grown(45, 1, scale.tiers > 8 ? 10 : 100);
  scale.hierarchies = grown(40, 3, scale.tiers > 8 ? 3 : 6);
  scale.events = grown(25, 5, 150);
  return scale;
}

/// Each kind is on or off for a whole pair, so that rare effects are not always drowned by others.
Dirt random_dirt(Dice& dice, const Scale& scale) {
  const auto rate = [&](std::size_t how_often, std::size_t percent) {
    return dice.chance(how_often) ? percent : 0;
  };
  return {.holes = rate(60, 22),
          .wrong_values = rate(55, 25),
          .wrong_orders = rate(25, 45),
          .empty_tables = rate(8, 40),
          .repeated_keys = rate(45, 45),
          .dangling_keys = rate(65, 20),
          .first_wrong_province = dice.chance(60) ? scale.provinces - 1 : 0};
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

void add_decisions(Dice& dice, const World& world, StarPair& pair) {
  Options& options = pair.options;
  const auto& attributes = world.entities.front().visible;
  const auto step = [&] { return Step{dice.one_of(attributes), dice.one_of(attributes)}; };
  while (dice.chance(75))
    options.min_donors[step()] = dice.chance(70) ? dice.below(4) : never_enough;
  while (dice.chance(70)) options.within.insert(step());
  options.ragged = dice.chance(50);
  if (dice.chance(50)) return;
  FactPairs& listed = options.fuse.emplace();
  for (const auto& f1 : pair.left.facts) {
    for (const auto& f2 : pair.right.facts) {
      if (dice.chance(60)) listed.emplace(f1.name, f2.name);
    }
  }
}

StarPair random_views(Dice& dice, const Scale& scale, const Features& features) {
  StarPair pair{std::make_shared<Dictionary>(), {"Left"}, {"Right"}, {}, {}};
  const World world = random_world(dice, *pair.dictionary, scale);
  const Dirt dirt = features.dirt ? random_dirt(dice, scale) : Dirt{};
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
  if (features.decisions && dice.chance(15)) add_decisions(dice, world, pair);
  return pair;
}

StarPair random_extreme(Dice& dice, std::size_t size, const Features& features) {
  using namespace extremes;
  const std::size_t kind = dice.below(25);
  if (kind < 1) return relay(dice, size);
  if (kind < 4) return ladder(dice, size);
  if (kind < 7) return fan(dice, size, features.extensions);
  if (kind < 10 && size > 50) return crowd(dice);
  if (kind < 13) return till(dice);
  if (kind < 16) return roles(dice, size);
  if (kind < 17) return throng(dice, size);
  if (kind < 18) return doubles(dice);
  if (kind < 20 && features.extensions) return ledger(dice, size);
  if (kind < 21 && features.extensions) return blockade(dice);
  if (kind == 21) return quarrel(dice);
  return with_ballast(random_views(dice, {}, features), dice.between(11 * size, 13 * size));
}

StarPair random_pair(Dice dice, std::size_t size, const Features& features) {
  if (!features.growth) return random_views(dice, {.members = 7 + size / 25}, features);
  if (dice.chance(25)) return random_extreme(dice, size, features);
  StarPair pair = random_views(dice, grown_scale(dice, size), features);
  return dice.chance(60) ? with_look_alike_names(std::move(pair), dice) : pair;
}

}  // namespace

rc::Gen<StarPair> star_pairs(Features features) {
  return [features](const rc::Random& random, int size) {
    const auto bounded = static_cast<std::size_t>(std::min(size, rc::kNominalSize));
    return rc::shrinkable::shrinkRecur(
        random_pair(Dice(random), bounded, features),
        [](const StarPair& pair) { return rc::seq::fromContainer(shrinks_of(pair)); });
  };
}

}  // namespace starmerge
