#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "invariants/violation.hpp"
#include "model/code.hpp"
#include "tools/support/text/wording.hpp"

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

bool has_witness(const Exhibits& group, const Violations& violations);

/// What a report calls the side: the result under test is `actual`.
std::string_view label_of(Side side);

/// A witness, with what stands there.
struct Evidence {
  Witness at;
  /// The key of its row, by column.
  NamedValues key{};
  /// The text of its cell, if it is one.
  std::optional<std::string> value{};
  /// For a row that could have been a donor: the level that it shares, and the value.
  std::optional<std::pair<Attribute, std::string>> via{};
  /// For a row: whether its table lacks the column that the violation is about.
  bool lacks_column = false;
};

/// A violation with its witnesses, then the same row on the other sides, then its possible donors.
struct Breach {
  const Violation* violation;
  std::vector<Evidence> evidence;
};

struct BrokenLaw {
  Law law;
  std::string_view name;
  std::string_view statement;
  /// How many violations the counterexample has, of which `breaches` are the first.
  std::size_t count = 0;
  std::vector<Breach> breaches{};
};

/// Of one or more violations, the one nearest the cause. A false order completes wrong cells, and a
/// wrong cell changes what is pruned.
const Violation& leading(const Violations& violations);

/// The violations by law, the leading one first, with at most `most` breaches each. `groups` are
/// the counterexample's. Each breach takes a few passes over one column.
std::vector<BrokenLaw> broken_laws(const Counterexample& counterexample,
                                   const std::vector<Exhibits>& groups, std::size_t most);

}  // namespace starmerge
