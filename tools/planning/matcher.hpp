#pragma once

#include <functional>
#include <optional>
#include <string>

#include "tools/planning/correspondence.hpp"
#include "tools/planning/evidence.hpp"
#include "tools/warehouses/read_warehouse.hpp"

namespace starmerge {

/// A left and a right dimension whose ids are the same attribute, by position.
struct DimensionPair {
  std::size_t left;
  std::size_t right;
};

/// The state that the steps of matching share.
struct Matcher {
  Source& left;
  Source& right;
  Dictionary& dictionary;
  /// Otherwise only equal names match, and values are no evidence.
  bool is_automatic;
  Correspondence same{left.warehouse, right.warehouse};
  ValueEvidence values{dictionary};

  ColumnNumber id_of(bool is_left, std::size_t dimension) const;
  std::vector<DimensionPair> dimension_pairs() const;
  std::vector<ColumnNumber> columns_of(bool is_left, std::size_t dimension) const {
    return same.columns_of(is_left, TableKind::dimension, dimension);
  }

  /// The column on the other side of the pair that is the same attribute, or null.
  const InputColumn* counterpart(const DimensionPair& pair, ColumnNumber column) const;

  /// The form in which names are compared.
  std::string comparable(const std::string& name) const;
};

/// A reason to take two columns for the same attribute. The highest rank wins.
struct Clue {
  /// 0 is only worth a suggestion.
  int rank;
  std::string why;
};

using ClueFinder = std::function<std::optional<Clue>(ColumnNumber left, ColumnNumber right)>;

/// Joins each left and right column that are each other's only best clue, and suggests the weaker
/// ones. Returns the ties, which it leaves alone.
std::vector<ColumnNote> join_best(Correspondence& same, const std::vector<ColumnNumber>& lefts,
                                  const std::vector<ColumnNumber>& rights,
                                  const ClueFinder& clue_for);

/// Joins columns of two tables that have equal names, or else names that are comparably equal.
void join_by_name(Matcher& matcher, const std::vector<ColumnNumber>& lefts,
                  const std::vector<ColumnNumber>& rights);

/// A clue from how two columns compare in rows that stand for the same thing.
std::optional<Clue> clue_from_rows(const Agreement& agreement, bool names_are_related,
                                   bool is_text);

/// A right dimension whose ids were replaced, and the ids that it had.
struct Rekeyed {
  std::size_t dimension;
  ColumnCells old_ids;
  found::NewIds evidence;
};

// The steps, in their order. `shared_rows` are a sample of the members that both sides have.
void pair_dimensions(Matcher& matcher);
void match_names_within_pairs(Matcher& matcher);
/// If a dimension of the pair names a business key: gives each right row the id of the left row
/// with that key, or else an id that the left does not use, and re-points the right facts.
std::optional<Rekeyed> apply_business_key(Matcher& matcher, const DimensionPair& pair);
void match_values_within(Matcher& matcher, const DimensionPair& pair, const RowPairs& shared_rows);
/// Where most of many shared ids have conflicting rows, each side probably numbered its own.
std::optional<Finding> find_collisions(const Matcher& matcher, const DimensionPair& pair,
                                       const RowPairs& shared_rows);
void match_across_dimensions(Matcher& matcher);
void match_facts(Matcher& matcher);

}  // namespace starmerge
