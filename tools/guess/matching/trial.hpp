#pragma once

#include "tools/guess/evidence/comparison.hpp"
#include "tools/guess/matching/guess.hpp"
#include "tools/merge/apply/listed_columns.hpp"

namespace starmerge {

/// Guessing's own copies of the inputs, with what each column holds. Later guesses need the effect
/// of earlier ones, so each is tried here. Nothing of this reaches the merge but the `guess`.
class Trial : public Sides {
 public:
  Trial(const Source& left_input, const Source& right_input, Guess& outcome, Dictionary& texts);

  const ProfiledTable& profiled(bool is_left, std::size_t dimension) const {
    return dimensions_.at(is_left ? 0 : 1)[dimension];
  }
  Comparison compare(const DimensionPair& pair) const {
    return {profiled(true, pair.left), profiled(false, pair.right)};
  }

  /// Of a fact's column, it has at most `most_counted_values`.
  const Profile& profile(ColumnNumber column) const;

  /// Whether a column that differs in so many of the shared rows is to be kept from each side.
  bool keeps_both(ColumnNumber column, std::size_t differing, std::size_t compared) const;

  Guess& guess;
  /// A column of each attribute that the user has listed in `same`.
  std::vector<ColumnNumber> confirmed;
  /// The columns that the user has listed in `spellings`, to stay as they are written.
  std::vector<ColumnNumber> accepted_as_written;

 private:
  void forget(ColumnNumber column) override;

  std::array<std::vector<ProfiledTable>, 2> dimensions_;
  mutable std::map<ColumnNumber, Profile> fact_columns_;
};

}  // namespace starmerge
