#pragma once

#include <string>
#include <vector>

#include "invariants/symbolic/symbol.hpp"

namespace starmerge {

/// The total of those of some symbolic cells that are numbers. Comparing two may fork the path.
struct RealTotal {
  Domain* domain = nullptr;
  std::vector<Term> terms{};
};

RealTotal operator+(RealTotal a, const RealTotal& b);
bool operator==(const RealTotal& a, const RealTotal& b);
std::string to_string(const RealTotal& total);

/// The `Arithmetic` of symbolic cells: Z3's reals.
struct RealArithmetic {
  static bool is_number(const Symbol& cell);
  static bool equal(const Symbol& a, const Symbol& b) { return a.ask(Question::Kind::equal, b); }
  static std::size_t hash(const Symbol& /*cell*/) { return 0; }
  static Symbol sum(const Symbol& a, const Symbol& b);
  static RealTotal total(const std::vector<Symbol>& cells);
};

static_assert(Arithmetic<RealArithmetic, Symbol>);

}  // namespace starmerge
