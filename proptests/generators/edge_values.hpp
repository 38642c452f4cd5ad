#pragma once

#include <string>
#include <vector>

#include "proptests/generators/dice.hpp"
#include "proptests/generators/star_pair.hpp"

// Values and sizes at which one representation gives way to another: the powers of two and of ten.

namespace starmerge {

/// A number as it is written, and its value: `digits` / 10^`scale`.
struct Numeral {
  std::string text;
  /// Perhaps with a minus before them, and never with a leading zero.
  std::string digits;
  int scale;
};

/// A few numbers that are equal, or would be if a sign, a scale or some high bits were lost.
std::vector<Numeral> related_numerals(Dice& dice);

/// A text that is nearly a number, but is none.
std::string near_numeral(Dice& dice);

/// A few texts, none of them empty, that differ in little. They may be numbers.
std::vector<std::string> related_texts(Dice& dice);

/// At a power of two or next to it. One in fifty is 65,535 or more.
std::size_t edge_size(Dice& dice);

/// The pair with related numerals in place of the numbers in its measures.
StarPair with_edge_measures(StarPair pair, Dice& dice);

}  // namespace starmerge
