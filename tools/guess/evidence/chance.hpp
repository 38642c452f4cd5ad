#pragma once

#include <utility>

#include "model/cell_map.hpp"
#include "model/code.hpp"
#include "tools/guess/evidence/thresholds.hpp"

// Could chance explain this? Evidence of every kind is weighed as a surprise: the negative
// logarithm of the probability that chance alone gives as much.
namespace starmerge {

/// Of `count` trials, `hits` came out a way that has the probability `chance` by luck.
double surprise_of(std::size_t hits, std::size_t count, double chance);

/// Whether it reaches `threshold::beyond_chance`. `tries` is the number of places that were
/// searched for it.
bool is_beyond_chance(double surprise, std::size_t tries = 1);

/// What rows say for and against a step from one column to another.
class StepTally {
 public:
  /// A row with an empty cell says nothing.
  void add(Code lower, Code upper);

  std::size_t rows() const { return rows_; }
  std::size_t rows_with(Code lower) const;

  /// The rows whose upper value is not the commonest for their lower one.
  std::size_t exceptions() const { return rows_ - conforming_; }

  /// The rows that could have refuted the step, weighed by the chance that two rows differ in the
  /// upper level. If none did, that is the surprise.
  double expected_exceptions() const { return expected_among(rows_ - lowers_.size()); }
  double expected_among(std::size_t repeats) const;

  /// Whether chance would have broken the step, and at most one in `tolerance` of the expected
  /// exceptions is there.
  bool holds_beyond_chance(std::size_t tolerance = threshold::exceptions_tolerance) const;

 private:
  struct Lower {
    Row rows = 0;
    Row conforming = 0;
  };

  boost::unordered_flat_map<std::pair<Code, Code>, Row> pairs_;
  CellMap<Code, Lower> lowers_;
  CellMap<Code, Row> uppers_;
  std::size_t rows_ = 0;
  std::size_t conforming_ = 0;
  /// The sum of the squares of the counts in `uppers_`.
  double squares_ = 0;
};

}  // namespace starmerge
