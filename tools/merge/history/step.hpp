#pragma once

#include "model/pairing.hpp"
#include "model/refusal.hpp"
#include "tools/guess/matching/guess.hpp"
#include "tools/merge/history/history.hpp"
#include "tools/merge/matching/answers.hpp"

// One binary merge among several, and how what its sides remember passes through it.
namespace starmerge {

/// Inputs are numbered from 0, in the order of the command.
using InputNumber = std::uint32_t;

/// Which input gave each cell, by the places of dimension, column and row. Empty for an input
/// itself.
using Origins = std::vector<std::vector<std::vector<InputNumber>>>;

/// An input, or the merge of some that follow one another. Its completed cells are set aside.
struct StepSide {
  InputNumber first = 0;
  InputNumber count = 1;
  Source source{};
  MergeHistory history{};
  Origins origins{};
  /// About how it was described.
  Doubts doubts{};
};

struct MergeStep {
  StepSide left;
  StepSide right;
  bool is_last = false;
  /// Those that it has followed.
  Answers answers{};
  Guess guess{};
  Plan plan{};
  /// The plan's dimensions, merged, until the run takes them. Or else what that ran into.
  Merged<Code> dimensions{};
  std::optional<Refusal> past_a_limit{};
  std::shared_ptr<MergeRun> run{};
  Source result{};
  /// Of the result.
  MergeHistory history{};
  Origins origins{};

  const StepSide& side(bool is_left) const { return is_left ? left : right; }
  StepPlace place() const { return {left.first + 1, right.first + 1, right.first + right.count}; }
  bool can_merge() const {
    return !guess.has_tied_pairings && count_paired_dimensions(plan.left, plan.right) > 0;
  }
};

/// Before guessing: gives the sides' sources the keys and the ids that their histories have.
void recall_earlier_merges(MergeStep& step);

/// After the run: sets the result's history, and what the sides' descriptions say of it.
void pass_on_history(MergeStep& step);

/// After that: sets the result's origins, and the source of each new completion. `names` are those
/// of all inputs.
void pass_on_origins(MergeStep& step, const std::vector<Code>& names);

/// For each conflict of the dimensions, in the order of the log: its left and its right input.
std::vector<std::array<InputNumber, 2>> origins_of_conflicts(const MergeStep& step);

/// Moves the merged tables from the run to the result, as users see them and with `_sources`.
void take_result(MergeStep& step, Dictionary& dictionary);

/// That result, as a side of the next step.
StepSide side_of(MergeStep step);

}  // namespace starmerge
