#include "proptests/generators/world.hpp"

#include <array>
#include <map>
#include <numeric>
#include <string>

namespace starmerge {
namespace {

/// Each member stands at one spot of each theme. An attribute is the spot divided by its width, so
/// one attribute determines another when its width divides the other's. That gives chains,
/// diamonds and, with equal widths, one-to-one levels.
struct Grain {
  const char* name;
  std::size_t width;
};

constexpr std::size_t spots = 12;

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

/// The tiers are a further theme, whose widths are the powers of 2.
constexpr std::size_t tier_theme = themes.size();
constexpr std::size_t no_theme = tier_theme + 1;

constexpr std::array awkward_suffixes{"", "", " name", ",\"2\"", " é", ".x"};

struct Trait {
  Attribute name;
  std::string stem;
  std::size_t theme;
  std::size_t width;
};

bool determines(const Trait& a, const Trait& b) {
  return a.name != b.name && a.theme == b.theme && b.width % a.width == 0;
}

std::vector<Trait> random_traits(Dice& dice, std::size_t tiers, bool is_awkward) {
  std::vector<Trait> traits;
  const std::size_t theme_count = dice.chance(70) ? 1 : 2;
  for (std::size_t theme = 0; theme < theme_count; ++theme) {
    auto grains = dice.shuffled(std::vector(themes.at(theme).begin(), themes.at(theme).end()));
    grains.resize(theme == 0 && tiers == 0 ? dice.between(2, 5) : dice.between(1, 3));
    for (const auto& [name, width] : grains) {
      const std::string suffix = is_awkward ? dice.one_of(awkward_suffixes) : "";
      traits.push_back({name + suffix, name, theme, width});
    }
  }
  for (std::size_t tier = 0; tier < tiers; ++tier) {
    const std::string name = "tier" + std::to_string(tier + 1);
    traits.push_back({name, name + "v", tier_theme, std::size_t{1} << tier});
  }
  return traits;
}

/// A part of the world that has a few spots in use, and words of its own.
class Province {
 public:
  Province(Dice& dice, const World& world, std::size_t number)
      : words_(world.words[number]), suffix_(number == 0 ? "" : "p" + std::to_string(number)) {
    std::iota(used_.begin(), used_.end(), 0);
    used_ = dice.shuffled(used_);
    used_.resize(dice.between(2, 6));
    while (world.scale.tiers > 0 && tier_spots_.size() < used_.size()) {
      const std::size_t fork = std::size_t{1} << dice.below(world.scale.tiers);
      tier_spots_.push_back(dice.one_of(tier_spots_) ^ fork);
    }
  }

  std::array<std::size_t, no_theme> random_spots(Dice& dice) const {
    return {dice.one_of(used_), dice.one_of(used_), dice.one_of(tier_spots_)};
  }

  /// The first values of each trait get the words, so that look-alikes meet in one column.
  std::string spelled(const Trait& trait, std::size_t value) {
    auto& ranks = ranks_[trait.name];
    const std::size_t rank = ranks.try_emplace(value, ranks.size()).first->second;
    return rank < words_.size() ? words_[rank] : trait.stem + std::to_string(rank + 1) + suffix_;
  }

 private:
  LookAlikes words_;
  std::string suffix_;
  std::vector<std::size_t> used_ = std::vector<std::size_t>(spots);
  std::vector<std::size_t> tier_spots_{0};
  std::map<Attribute, std::map<std::size_t, std::size_t>> ranks_;
};

void add_members(Dice& dice, Province& province, std::size_t count, const Trait& id,
                 const std::vector<Trait>& traits, Entity& entity, Dictionary& dictionary) {
  const bool is_level = id.theme != no_theme;
  for (std::size_t member = 0; member < count; ++member) {
    const auto spot = province.random_spots(dice);
    const auto value_of = [&](const Trait& trait) {
      const std::size_t value =
          trait.theme == no_theme ? member : spot.at(trait.theme) / trait.width;
      return dictionary.intern(province.spelled(trait, value));
    };
    if (std::ranges::count(entity.members[id.name], value_of(id)) > 0) continue;
    if (!is_level) entity.members[id.name].push_back(value_of(id));
    for (const Trait& trait : traits) entity.members[trait.name].push_back(value_of(trait));
  }
  entity.borders.push_back(entity.members.rows());
}

}  // namespace

World random_world(Dice& dice, Dictionary& dictionary, const Scale& scale) {
  World world{scale};
  const bool is_awkward = dice.chance(scale.awkward);
  const auto& groups = look_alikes(scale.has_long_texts);
  const std::size_t first_group = dice.below(groups.size());
  std::vector<Province> provinces;
  for (std::size_t p = 0; p < scale.provinces; ++p) {
    const bool has_words = is_awkward && p < groups.size();
    world.words.push_back(has_words ? dice.shuffled(groups[(first_group + p) % groups.size()])
                                    : LookAlikes{});
    provinces.emplace_back(dice, world, p);
  }
  const std::vector<Trait> traits = random_traits(dice, scale.tiers, is_awkward);
  for (const Trait& a : traits) {
    for (const Trait& b : traits) {
      if (determines(a, b)) world.truths.insert({a.name, b.name});
    }
  }

  constexpr std::array<std::array<const char*, 2>, 3> kinds{
      {{"Customer", "customer"}, {"Store", "store"}, {"Supplier", "supplier"}}};
  const std::size_t entity_count = dice.one_of(std::array<std::size_t, 5>{1, 1, 2, 2, 3});
  for (std::size_t e = 0; e < entity_count; ++e) {
    const auto [name, key] = kinds.at(e);
    const std::string suffix = is_awkward ? dice.one_of(awkward_suffixes) : "";
    // The second entity is sometimes a level of the others, as months are of days.
    const bool is_level = e == 1 && dice.chance(40);
    const Trait id = is_level ? dice.one_of(traits) : Trait{key + suffix, key, no_theme, 1};
    Entity& entity = world.entities.emplace_back(Entity{name, id.name});
    entity.members.add(id.name);
    for (const Trait& trait : traits) {
      entity.members.add(trait.name);
      if (!is_level || determines(id, trait)) entity.visible.push_back(trait.name);
    }
    for (Province& province : provinces) {
      add_members(dice, province, dice.between(2, scale.members), id, traits, entity, dictionary);
    }
  }
  return world;
}

}  // namespace starmerge
