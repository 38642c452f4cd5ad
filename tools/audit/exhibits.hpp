#pragma once

#include <string>
#include <vector>

#include "invariants/violation.hpp"
#include "model/code.hpp"

namespace starmerge {

struct Counterexample;

/// A table of one of a counterexample's warehouses, which it refers to.
struct Exhibit {
  Side side;
  TableKind kind;
  std::string name;
  const Table<Code>* table;
  /// The key's columns, in an order that all sides share.
  std::vector<Attribute> key;
  /// Null for a fact.
  const Dimension<Code>* dimension;

  bool holds(const Witness& witness) const {
    return witness.side == side && witness.kind == kind && witness.table == name;
  }

  /// Empty where a faulty result lacks the column or the row.
  Code cell(Row row, const Attribute& column) const;
};

/// The tables of all sides that stand for the same thing, whatever their names.
using Exhibits = std::vector<Exhibit>;

/// Dimensions by id, then facts by key. It trusts nothing about the actual result.
std::vector<Exhibits> group_tables(const Counterexample& counterexample);

/// What a report calls the side: the result under test is `actual`.
std::string_view label_of(Side side);

}  // namespace starmerge
