#pragma once

#include <vector>

#include "model/dictionary.hpp"

namespace starmerge {

struct Decimal;

/// The `Arithmetic` of concrete cells: exact decimals. Only `sum` adds to the dictionary.
class ExactArithmetic {
 public:
  explicit ExactArithmetic(Dictionary& dictionary) : dictionary_(&dictionary) {}

  bool is_number(Code cell) const;
  bool equal(Code a, Code b) const { return a == b || equal_numbers(a, b); }
  std::size_t hash(Code cell) const;
  Code sum(Code a, Code b);
  Decimal total(const std::vector<Code>& cells) const;

 private:
  bool equal_numbers(Code a, Code b) const;

  Dictionary* dictionary_;
};

}  // namespace starmerge
