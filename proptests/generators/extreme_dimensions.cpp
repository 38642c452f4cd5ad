#include "proptests/generators/extremes.hpp"

namespace starmerge::extremes {
namespace {

std::string numbered(const char* stem, std::size_t number) { return stem + std::to_string(number); }

/// A dimension without rows that has this one hierarchy.
Dimension<Code> along(const Levels& levels) {
  Dimension<Code> dimension{levels[0], levels[0], {}, {{"H1", levels}}};
  for (const Attribute& level : levels) dimension.table.add(level);
  return dimension;
}

}  // namespace

StarPair relay(Dice& dice, std::size_t size) {
  Shops shops(dice);
  for (const std::size_t side : {0U, 1U}) {
    shops.add_hierarchy(side, {"street", "country"});
    shops.add_hierarchy(side, {"zip", "country"});
  }
  const std::size_t length = dice.between(size, 3 * size) + 2;
  for (std::size_t i = 0; i < length; ++i) {
    shops.add_row(shops.dimension(dice.below(2)).table, {{Shops::id, numbered("shop", i)},
                                                         {"street", numbered("street", i / 2)},
                                                         {"zip", numbered("zip", (i + 1) / 2)},
                                                         {"country", i == 0 ? "France" : ""}});
  }
  return shops.pair;
}

StarPair ladder(Dice& dice, std::size_t size) {
  Shops shops(dice);
  Levels rungs(dice.between(size / 4, size / 2) + 2);
  for (std::size_t i = 0; i < rungs.size(); ++i) rungs[i] = numbered("rung", i + 1);
  const Attribute other = dice.chance(50) ? rungs.front() : "region";
  shops.add_hierarchy(0, rungs);
  shops.add_hierarchy(0, {rungs.back()});
  shops.add_hierarchy(1, {other});
  const bool has_foot = dice.chance(60);
  for (std::size_t i = 0; i < 2; ++i) {
    const std::string shop = numbered("shop", i);
    shops.add_row(shops.dimension(0).table, {{Shops::id, shop},
                                             {rungs.front(), has_foot ? numbered("foot", i) : ""},
                                             {rungs.back(), numbered("top", i)}});
    shops.add_row(shops.dimension(1).table, {{Shops::id, shop}, {other, "same"}});
  }
  shops.pair.options.keep_hierarchies = dice.chance(50);
  return shops.pair;
}

StarPair fan(Dice& dice, std::size_t size, bool with_ties) {
  Shops shops(dice);
  std::size_t members = 0;
  for (const LookAlikes& words : random_groups(dice, dice.between(size / 5, size / 3) + 1)) {
    const Attribute& lower = words[0];
    const Attribute& upper = words[1];
    const bool is_declared = dice.chance(25);
    for (const std::size_t side : {0U, 1U}) {
      shops.add_hierarchy(side, is_declared ? dice.shuffled(Levels{lower, upper}) : Levels{lower});
      shops.add_hierarchy(side, {upper});
      for (const std::size_t i : {members, members + 1}) {
        shops.add_row(
            shops.dimension(side).table,
            {{Shops::id, numbered("shop", i)}, {lower, numbered("v", i)}, {upper, "same"}});
      }
      if (!with_ties) continue;
      shops.dimension(side).table.add("note");
      shops.dimension(side).weak.insert({words[side], "note"});
    }
    members += 2;
  }
  return shops.pair;
}

StarPair crowd(Dice& dice) {
  Shops shops(dice);
  // Two levels each, so that few columns make many hierarchies.
  for (std::size_t i = 1; i < max_hierarchies; ++i) {
    shops.add_hierarchy(0, {numbered("low", i / 50), numbered("high", i % 50)});
  }
  const std::size_t side = dice.below(2);
  for (std::size_t more = dice.between(1, 2); more > 0; --more) {
    shops.add_hierarchy(side, {numbered("last", more)});
  }
  return shops.pair;
}

StarPair throng(Dice& dice, std::size_t size) {
  Shops shops(dice);
  for (std::size_t i = dice.between(3 * size, 11 * size); i > 0; --i) {
    shops.add_hierarchy(0, {numbered("low", i / 30), numbered("high", i % 30)});
  }
  shops.add_hierarchy(0, {"town"});
  shops.add_hierarchy(1, {"town", "zone"});
  shops.add_row(shops.dimension(0).table, {{Shops::id, "s1"}, {"town", "t"}});
  shops.add_row(shops.dimension(1).table, {{Shops::id, "s2"}, {"town", "t"}, {"zone", "z"}});
  return shops.pair;
}

StarPair doubles(Dice& dice) {
  Shops shops(dice);
  for (const LookAlikes& words : look_alikes(false)) {
    if (words.size() < 3 || dice.chance(30)) continue;
    shops.add_hierarchy(dice.below(2), {words[0], words[1]});
    shops.add_hierarchy(dice.below(2), {words[2]});
  }
  for (const std::size_t side : {0U, 1U})
    shops.add_row(shops.fact(side).table, {{Shops::id, "s1"}});
  if (dice.chance(60)) {
    shops.fact(0).links.clear();
    shops.fact(0).degenerate = {Shops::id};
  }
  return shops.pair;
}

StarPair blockade(Dice& dice) {
  Shops shops(dice);
  shops.add_hierarchy(0, {"city"});
  shops.dimension(0).weak.insert({"owner", "country"});
  const auto add = [&](const char* shop, const char* city, const char* owner, const char* country) {
    shops.add_row(shops.dimension(0).table,
                  {{Shops::id, shop}, {"city", city}, {"owner", owner}, {"country", country}});
  };
  add("s1", "Paris", "Ann", "France");
  add("s2", "Austin", "Bob", "USA");
  add("s3", "Paris", "Bob", "");
  shops.sides[1]->dimensions.push_back(along({"depot", "city", "region", "country"}));
  return shops.pair;
}

StarPair quarrel(Dice& dice) {
  Shops shops(dice);
  shops.add_hierarchy(0, {"city"});
  shops.add_hierarchy(1, {"chain"});
  std::array others{along({"depot", "city", "region"}), along({"office", "city", "region"})};
  for (std::size_t i = 0; i < 2; ++i) {
    const std::string shop = numbered("shop", i);
    shops.add_row(shops.dimension(0).table, {{Shops::id, shop}, {"city", numbered("city", i)}});
    shops.add_row(shops.dimension(1).table, {{Shops::id, shop}, {"chain", numbered("chain", i)}});
    for (auto& other : others) {
      shops.add_row(other.table, {{other.id, shop},
                                  {"city", numbered("city", i)},
                                  {"region", dice.chance(80) ? other.id : "north"}});
    }
  }
  std::ranges::move(others, std::back_inserter(shops.sides[1]->dimensions));
  shops.pair.options.keep_hierarchies = dice.chance(70);
  return shops.pair;
}

}  // namespace starmerge::extremes
