#include "proptests/generators/extremes.hpp"

namespace starmerge::extremes {
namespace {

std::string numbered(const char* stem, std::size_t number) { return stem + std::to_string(number); }

}  // namespace

StarPair relay(Dice& dice, std::size_t size) {
  Shops shops(dice);
  for (const std::size_t side : {0U, 1U}) {
    shops.add_hierarchy(side, {"street", "country"});
    shops.add_hierarchy(side, {"zip", "country"});
  }
  const std::size_t length = dice.between(size, 3 * size / 2) + 2;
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
  for (std::size_t i = 0; i < 2; ++i) {
    const std::string shop = numbered("shop", i);
    shops.add_row(shops.dimension(0).table,
                  {{Shops::id, shop}, {rungs.back(), numbered("top", i)}});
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

}  // namespace starmerge::extremes
