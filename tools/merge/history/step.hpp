#pragma once

#include "tools/merge/history/history.hpp"

// One binary merge among several, and how what its sides remember passes through it.
namespace starmerge {

/// Inputs are numbered from 0, in the order of the command.
using InputNumber = std::uint32_t;

/// Which input gave what. Both lists are empty for an input itself.
struct Origins {
  /// By the places of dimension, column and row.
  std::vector<std::vector<std::vector<InputNumber>>> cells{};
  /// For each fact and each of the side's inputs: where the rows end that it was the first to have.
  std::vector<std::vector<std::size_t>> row_ends{};
};

/// An input, or the merge of some that follow one another. Its completed cells are set aside.
struct StepSide {
  InputNumber first = 0;
  InputNumber count = 1;
  Source source{};
  MergeHistory history{};
  /// Whether a merge made it, in this command or an earlier one.
  bool is_result = false;
  Origins origins{};
};

struct MergeStep {
  StepSide left;
  StepSide right;
  bool is_last = false;
  Plan plan{};
  std::shared_ptr<MergeRun> run{};
  /// Of the result.
  MergeHistory history{};
  Origins origins{};

  const StepSide& side(bool is_left) const { return is_left ? left : right; }
};

/// Makes the plan with `decide`, which sees the keys that the sides remember as declared ones.
/// The plan of a merge among `several` adds no column for the right's ids: the history has them.
void plan_with_history(MergeStep& step, bool is_one_of_several,
                       const std::function<Plan()>& decide);

/// After the run: sets the result's history. The cells that were set aside and still stand join the
/// plan's hidden cells, and so come back.
void pass_on_history(MergeStep& step, bool cautious);

/// After that: sets the result's origins, and the source of each new completion. `names` are those
/// of all inputs.
void pass_on_origins(MergeStep& step, const std::vector<Code>& names);

/// For each conflict of the run, in the order of `read_conflicts`: its left and its right input.
std::vector<std::array<InputNumber, 2>> origins_of_conflicts(const MergeStep& step);

/// The result, as a side of the next step.
StepSide result_of(MergeStep step, Dictionary& dictionary);

}  // namespace starmerge
