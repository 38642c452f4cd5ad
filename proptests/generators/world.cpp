#include "proptests/generators/world.hpp"

#include <array>
#include <numeric>
#include <string>

namespace starmerge {
namespace {

/// Each member stands at one of 12 spots of each theme. An attribute is the spot divided by its
/// width, so one attribute determines another when its width divides the other's. That gives
/// chains, diamonds and, with equal widths, one-to-one levels.
constexpr std::size_t spots = 12;

struct Grain {
  const char* name;
  std::size_t width;
};

constexpr std::array<std::array<Grain, 7>, 2> themes{{
    {{{"street", 1},
      {"city", 2},
      {"town", 2},
      {"zip", 3},
      {"dept", 4},
      {"region", 6},
      {"country", 12}}},
    {{{"item", 1},
      {"job", 2},
      {"brand", 3},
      {"maker", 3},
      {"trade", 4},
      {"sector", 6},
      {"class", 6}}},
}};

/// Neighbours differ in ways that careless code overlooks.
constexpr std::array awkward_values{
    "007",  "7",      "NA",       "07",           "1.50",
    "1.5",  "NULL",   "null",     " x",           "x",
    "X",    "x ",     "a,b",      "say \"hi\"",   "'",
    "a\nb", "a\r\nb", "\xC3\xA9", "e\xCC\x81",    "東京",
    "\\N",  "=1+1",   "a;b|c",    "<b>&amp;</b>", "\xF0\x9F\x8C\x8D",
    "1e1",  "10",     "0",        "a\tb",         "false"};

constexpr std::array awkward_suffixes{"", "", " name", ",\"2\"", " é", ".x"};

struct Trait {
  Attribute name;
  std::string stem;
  std::size_t theme;
  std::size_t width;
  std::size_t first_spelling;
};

Code spelled(const World& world, const Trait& trait, std::size_t value, Dictionary& dictionary) {
  if (!world.is_awkward) return dictionary.intern(trait.stem + std::to_string(value + 1));
  return dictionary.intern(
      awkward_values.at((trait.first_spelling + value) % awkward_values.size()));
}

Trait random_trait(Dice& dice, const World& world, const Grain& grain, std::size_t theme) {
  const std::string suffix = world.is_awkward ? dice.one_of(awkward_suffixes) : "";
  return {grain.name + suffix, grain.name, theme, grain.width,
          dice.chance(30) ? 0 : dice.below(awkward_values.size())};
}

std::vector<Trait> random_traits(Dice& dice, const World& world) {
  std::vector<Trait> traits;
  const std::size_t theme_count = dice.chance(70) ? 1 : 2;
  for (std::size_t theme = 0; theme < theme_count; ++theme) {
    auto grains = dice.shuffled(std::vector(themes.at(theme).begin(), themes.at(theme).end()));
    grains.resize(theme == 0 ? dice.between(2, 5) : dice.between(1, 3));
    for (const Grain& grain : grains) traits.push_back(random_trait(dice, world, grain, theme));
  }
  return traits;
}

bool determines(const Trait& a, const Trait& b) {
  return a.name != b.name && a.theme == b.theme && b.width % a.width == 0;
}

}  // namespace

World random_world(Dice& dice, Dictionary& dictionary, std::size_t most_members) {
  World world;
  world.is_awkward = dice.chance(25);
  const std::vector<Trait> traits = random_traits(dice, world);
  for (const Trait& a : traits) {
    for (const Trait& b : traits) {
      if (determines(a, b)) world.truths.insert({a.name, b.name});
    }
  }
  // Few spots in use make values recur, which is what joins and donors need.
  std::vector<std::size_t> used(spots);
  std::iota(used.begin(), used.end(), 0);
  used = dice.shuffled(used);
  used.resize(dice.between(2, 6));

  constexpr std::array<std::array<const char*, 2>, 3> kinds{
      {{"Customer", "customer"}, {"Store", "store"}, {"Supplier", "supplier"}}};
  const std::size_t entity_count = dice.one_of(std::array<std::size_t, 5>{1, 1, 2, 2, 3});
  for (std::size_t e = 0; e < entity_count; ++e) {
    // The second entity is sometimes a level of the others, as months are of days.
    const bool is_level = e == 1 && dice.chance(40);
    const Trait id = is_level ? dice.one_of(traits)
                              : random_trait(dice, world, {kinds.at(e)[1], 1}, themes.size());
    Entity entity{kinds.at(e)[0], id.name, {}, {}};
    entity.members.add(id.name);
    for (const Trait& trait : traits) {
      entity.members.add(trait.name);
      if (!is_level || determines(id, trait)) entity.visible.push_back(trait.name);
    }
    for (std::size_t member = dice.between(2, most_members); member-- > 0;) {
      const std::array spot{dice.one_of(used), dice.one_of(used)};
      const Code key =
          spelled(world, id, is_level ? spot.at(id.theme) / id.width : member, dictionary);
      if (std::ranges::count(entity.members[id.name], key) > 0) continue;
      if (!is_level) entity.members[id.name].push_back(key);
      for (const Trait& trait : traits) {
        entity.members[trait.name].push_back(
            spelled(world, trait, spot.at(trait.theme) / trait.width, dictionary));
      }
    }
    world.entities.push_back(std::move(entity));
  }
  return world;
}

}  // namespace starmerge
