#include "proptests/generators/extremes.hpp"

#include "proptests/generators/look_alikes.hpp"

namespace starmerge {
namespace {

const Attribute shop = "shop";

/// Two stars that have nothing but their shops.
class Shops {
 public:
  explicit Shops(Dice& dice) : is_swapped_(dice.chance(50)) {
    for (auto* side : {&pair.left, &pair.right}) {
      side->dimensions.push_back({"Shop", shop, {{{shop, {}}}}});
      side->facts.push_back({"Sales", {{{shop, {}}}}, {{shop, "Shop"}}});
    }
  }

  void add_hierarchy(bool is_first, Levels levels) {
    Dimension<Code>& dimension = side(is_first);
    for (const Attribute& level : levels) dimension.table.add(level);
    levels.insert(levels.begin(), shop);
    const std::string name = "H" + std::to_string(dimension.hierarchies.size() + 1);
    dimension.hierarchies.push_back({name, std::move(levels)});
  }

  /// The cells that are not named stay empty.
  void add_row(bool is_first, const std::map<Attribute, std::size_t>& values) {
    for (auto& [name, cells] : side(is_first).table.columns) {
      const auto value = values.find(name);
      cells.push_back(value == values.end()
                          ? Code{}
                          : pair.dictionary->intern("v" + std::to_string(value->second)));
    }
  }

  StarPair pair{std::make_shared<Dictionary>(), {"Left"}, {"Right"}, {}, {}};

 private:
  Dimension<Code>& side(bool is_first) {
    return (is_first != is_swapped_ ? pair.left : pair.right).dimensions.front();
  }

  bool is_swapped_;
};

/// Neighbours share a street and a zip by turns, so the first one's country moves one row a round.
StarPair relay(Dice& dice, std::size_t length) {
  Shops shops(dice);
  for (const bool side : {true, false}) {
    shops.add_hierarchy(side, {"street", "country"});
    shops.add_hierarchy(side, {"zip", "country"});
  }
  for (std::size_t i = 0; i < length; ++i) {
    std::map<Attribute, std::size_t> row{{shop, i}, {"street", i / 2}, {"zip", (i + 1) / 2}};
    if (i == 0) row["country"] = 1;
    shops.add_row(dice.chance(50), row);
  }
  return shops.pair;
}

/// Each side has a hierarchy for each group of look-alikes. Only the last ones have an order to be
/// discovered.
StarPair fan(Dice& dice, std::size_t width) {
  Shops shops(dice);
  auto groups = dice.shuffled(look_alikes(false));
  groups.resize(std::min(width, groups.size()));
  for (const LookAlikes& words : groups) {
    shops.add_hierarchy(true, {words[0], words[1]});
    shops.add_hierarchy(dice.chance(25), dice.chance(50) ? Levels{words[1], words[0]}
                                                         : Levels{words[2 % words.size()]});
  }
  shops.add_hierarchy(true, {"city"});
  shops.add_hierarchy(false, {"country"});
  for (std::size_t i = 0; i < 2; ++i) {
    shops.add_row(true, {{shop, i}, {"city", i}});
    shops.add_row(false, {{shop, i}, {"country", 1}});
  }
  return shops.pair;
}

/// As many hierarchies as a dimension may have, or one more: as given, or once the sides are one.
StarPair crowd(Dice& dice) {
  Shops shops(dice);
  const std::size_t count = max_hierarchies + dice.below(2);
  const std::size_t on_first = count - dice.below(2);
  // Two levels each, so that few columns make many hierarchies.
  for (std::size_t i = 0; i < count; ++i) {
    shops.add_hierarchy(i < on_first, i + 1 == count ? Levels{"last"}
                                                     : Levels{"low" + std::to_string(i / 50),
                                                              "high" + std::to_string(i % 50)});
  }
  return shops.pair;
}

}  // namespace

StarPair random_extreme(Dice& dice, std::size_t size) {
  if (size > 50 && dice.chance(40)) return crowd(dice);
  return dice.chance(40) ? relay(dice, dice.between(size, 3 * size / 2) + 2)
                         : fan(dice, dice.between(size / 4, size / 2));
}

}  // namespace starmerge
