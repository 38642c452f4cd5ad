#include "proptests/generators/edge_values.hpp"

#include <array>

#include "model/decimal.hpp"
#include "model/exact_arithmetic.hpp"
#include "model/fact_key.hpp"

namespace starmerge {
namespace {

using Integer = Decimal::Integer;

Integer edge_power(Dice& dice) {
  return Integer(1) << dice.one_of(
             std::array{8, 16, 24, 27, 28, 28, 28, 29, 31, 32, 53, 63, 64, 128});
}

Integer edge_integer(Dice& dice) {
  if (dice.chance(25)) return dice.below(dice.chance(40) ? 3 : 2000);
  if (dice.chance(20)) return dice.below(std::size_t{1} << dice.between(20, 36));
  const auto places = static_cast<unsigned>(dice.between(1, dice.chance(80) ? 11 : 40));
  return (dice.chance(65) ? edge_power(dice) : pow(Integer(10), places)) + dice.below(3) - 1;
}

int edge_scale(Dice& dice) {
  if (dice.chance(85)) return dice.chance(30) ? 0 : static_cast<int>(dice.below(10));
  return dice.one_of(std::array{-300, -20, -3, -1, 15, 16, 17, 19, 20, 32, 64, 255, 256, 257});
}

Numeral spelled(const Integer& digits, int scale, Dice& dice) {
  const bool is_odd = dice.chance(30);
  const int exponent =
      std::max(-scale, is_odd && dice.chance(40) ? static_cast<int>(dice.below(240)) - 120 : 0);
  const int shifted_scale = scale + exponent;
  const auto fraction = static_cast<std::size_t>(shifted_scale);
  std::string text = abs(digits).str();
  const std::size_t least_whole = is_odd ? dice.below(4) : 1;
  if (text.size() < fraction + least_whole)
    text.insert(0, fraction + least_whole - text.size(), '0');
  if (fraction > 0 || (is_odd && dice.chance(20))) text.insert(text.size() - fraction, ".");
  if (exponent != 0) {
    text += dice.one_of(std::array{"e", "E"});
    text += (exponent > 0 && dice.chance(30) ? "+" : "") + std::to_string(exponent);
  }
  const char* plus =
      is_odd && dice.chance(30) ? dice.one_of(std::array{"+", digits == 0 ? "-" : "+"}) : "";
  return {(digits < 0 ? "-" : plus) + text, digits.str(), scale};
}

}  // namespace

std::vector<Numeral> related_numerals(Dice& dice) {
  const Integer digits = edge_integer(dice) * (dice.chance(20) ? -1 : 1);
  const int scale = edge_scale(dice);
  const auto zeros = static_cast<unsigned>(dice.between(1, dice.chance(70) ? 3 : 24));
  return {spelled(digits, scale, dice),
          spelled(digits, scale, dice),
          spelled(digits * pow(Integer(10), zeros), scale + static_cast<int>(zeros), dice),
          spelled(digits, scale + dice.one_of(std::array{-1, 1, 4, 8, 16, 256}), dice),
          spelled(-digits, scale, dice),
          spelled(digits + 1, scale, dice),
          spelled(digits + edge_power(dice), scale, dice)};
}

std::string near_numeral(Dice& dice) {
  if (dice.chance(15))
    return dice.one_of(std::array{".", "-", "+", "-.", "e5", ".e5", "1e", "1e+", "+-1", "-+1",
                                  "1e+-1", "1..2", "1.2.3", "1e1000", "1e0001", "1e1.5", "1e1e1"});
  std::string text = related_numerals(dice)[0].text;
  // The first two lie next to the digits in ASCII.
  return text.insert(dice.below(text.size() + 1),
                     dice.one_of(std::array{"/", ":", ",", " ", "x", "_", "d", "..", "٣"}));
}

std::vector<std::string> related_texts(Dice& dice) {
  std::vector<std::string> texts;
  if (dice.chance(60)) {
    for (const Numeral& numeral : related_numerals(dice)) texts.push_back(numeral.text);
    texts.insert(texts.end(), {"0" + texts[0], texts[0] + ".", near_numeral(dice)});
    return texts;
  }
  const std::size_t length = std::size_t{1} << (dice.chance(1) ? 16 : dice.below(10));
  const std::string stem(length - dice.below(2), dice.one_of(std::array{'k', '0', '9', ' '}));
  for (const char* more : {"a", "A", "b", "a ", "é", "è"}) texts.push_back(stem + more);
  texts.insert(texts.end(), {"a" + stem, stem + "a" + stem, stem + "b" + stem});
  return texts;
}

std::size_t edge_size(Dice& dice) {
  const std::size_t power =
      dice.chance(2) ? dice.one_of(std::array{16U, 18U}) : dice.below(dice.chance(15) ? 13 : 9);
  return (std::size_t{1} << power) + dice.below(4) - 1;
}

StarPair with_edge_measures(StarPair pair, Dice& dice) {
  const ExactArithmetic numbers(*pair.dictionary);
  const std::vector<Numeral> numerals = related_numerals(dice);
  for (auto* side : {&pair.left, &pair.right}) {
    for (auto& fact : side->facts) {
      for (const Attribute& measure : measure_columns(fact)) {
        for (Code& cell : fact.table[measure]) {
          if (!numbers.is_number(cell)) continue;
          cell = pair.dictionary->intern(dice.chance(5) ? near_numeral(dice)
                                                        : dice.one_of(numerals).text);
        }
      }
    }
  }
  return pair;
}

}  // namespace starmerge
