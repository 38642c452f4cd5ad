#pragma once

#include <string>
#include <utility>
#include <vector>

#include "invariants/violation.hpp"

namespace starmerge {

/// What one merge shows about a law or a property.
struct Observation {
  /// False if the merge did not put it to the test.
  bool applies = true;
  /// What is wrong. It is empty if nothing is.
  std::string fault{};
  /// The offending place first, then those that show why it offends.
  std::vector<Witness> witnesses{};

  static Observation holds() { return {}; }
  static Observation does_not_apply() { return {.applies = false}; }
  static Observation broken(std::string fault, std::vector<Witness> witnesses = {}) {
    return {true, fault.empty() ? "the result does not obey it" : std::move(fault),
            std::move(witnesses)};
  }

  bool is_broken() const { return !fault.empty(); }
};

/// A cell of a dimension or a fact of that side. Without a column, it is the whole row.
template <Cell C>
Witness witness_at(Side side, const Dimension<C>& dimension, Row row,
                   const Attribute& column = {}) {
  return {side, TableKind::dimension, dimension.name, row, column};
}

template <Cell C>
Witness witness_at(Side side, const Fact<C>& fact, Row row, const Attribute& column = {}) {
  return {side, TableKind::fact, fact.name, row, column};
}

}  // namespace starmerge
