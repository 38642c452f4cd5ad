#include "model/decimal.hpp"
#include "proptests/generators/extremes.hpp"

namespace starmerge::extremes {
namespace {

/// The longest number, with or without a sign and a point. Twice it may be a digit longer.
std::string longest_number(Dice& dice) {
  std::string text = dice.chance(50) ? "-" : "";
  text += dice.chance(50) ? '4' : '5';
  text.resize(max_number_length, '0');
  if (dice.chance(50)) text[dice.between(2, max_number_length - 2)] = '.';
  return text;
}

}  // namespace

StarPair till(Dice& dice) {
  Shops shops(dice);
  const bool is_sum = dice.chance(60);
  if (is_sum) shops.pair.options.on_conflict = OnConflict::sum;
  for (const LookAlikes& words : random_groups(dice, look_alikes(false).size())) {
    const auto word = [&] { return dice.chance(10) ? "" : words[dice.below(2)]; };
    for (const std::size_t side : {0U, 1U}) {
      Table<Code>& table = shops.fact(side).table;
      for (std::size_t i = 0; i < 4; ++i) {
        shops.add_row(table, {{Shops::id, word()}, {"receipt", word()}, {"amount", word()}});
      }
      for (const std::string& each : words) {
        shops.add_row(
            table, {{Shops::id, each}, {"receipt", "alone"}, {"amount", side == 0 ? each : "1"}});
      }
    }
  }
  const std::string longest = is_sum && dice.chance(70) ? longest_number(dice) : "1";
  for (const std::size_t side : {0U, 1U}) {
    shops.fact(side).degenerate = {"receipt"};
    shops.add_row(shops.fact(side).table,
                  {{Shops::id, "last"}, {"receipt", "alone"}, {"amount", longest}});
  }
  return shops.pair;
}

StarPair roles(Dice& dice, std::size_t size) {
  Shops shops(dice);
  const auto groups = random_groups(dice, size / 7 + 1);
  for (const std::size_t side : {0U, 1U}) {
    Fact<Code>& fact = shops.fact(side);
    for (const LookAlikes& words : groups) {
      for (const std::size_t i : {0U, 1U}) {
        shops.sides.at(side)->dimensions.push_back({words[i], words[i], {{{words[i], {}}}}});
        fact.links.push_back({words[1 - i], words[i]});
        fact.links.push_back({"payer" + std::to_string(fact.links.size()), words[i]});
      }
    }
    for (std::size_t row = 0; row < fact.links.size(); ++row) {
      Shops::Cells cells{{"amount", "1"}};
      for (const Link& link : fact.links) cells[link.column] = std::to_string(row);
      if (side == 1) cells[fact.links[row].column] = "other";
      shops.add_row(fact.table, cells);
    }
  }
  return shops.pair;
}

StarPair ledger(Dice& dice, std::size_t size) {
  Shops shops(dice);
  for (const LookAlikes& names : random_groups(dice, size / 6 + 1)) {
    for (const std::string& name : names) {
      for (auto* side : shops.sides) {
        if (dice.chance(40)) continue;
        side->facts.push_back({name, {}, {{Shops::id, "Shop"}}});
        shops.add_row(side->facts.back().table, {{Shops::id, name}, {"amount", "1"}});
      }
    }
  }
  return shops.pair;
}

}  // namespace starmerge::extremes
