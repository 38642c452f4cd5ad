#pragma once

#include "tools/merge/history/step.hpp"
#include "tools/merge/stages.hpp"

namespace starmerge {

/// The binary merges that make one result of a command's inputs. Neighbours of as many inputs merge
/// first, as in ((A + B) + (C + D)) + E, so a row of one of n inputs passes through about log n
/// merges. Earlier inputs are always on the left.
class Schedule {
 public:
  Schedule(const PairRequest& request, Intake& intake);

  /// Reads what the next step needs, and decides it.
  MergeStep next();

  /// Refuses a step whose plan cannot merge.
  void require_mergeable(const MergeStep& step) const;

  /// Runs it, and passes on what its sides remember.
  void run(MergeStep& step);

  /// Refuses to go on past doubts that leave no safe way, unless the matching is `exact`.
  void stop_at(Doubts doubts, const MergeStep& step) const;

  /// Keeps the result of a step that is not the last, for a later one.
  void keep(MergeStep step);

  /// Short, and different for each input.
  const Levels& names() const { return names_; }
  bool has_several() const { return names_.size() > 2; }

 private:
  bool are_last_two_due() const;
  StepSide read_next();
  MergeStep decide_at(std::size_t place);
  Refusal about(const MergeStep& step, const Refusal& refusal) const;

  const PairRequest& request_;
  Intake& intake_;
  Levels paths_;
  Levels names_;
  /// The matching file, if it is one for several inputs.
  Json steps_file_;
  InputNumber read_ = 0;
  /// In the order of their inputs.
  std::vector<StepSide> waiting_;
};

}  // namespace starmerge
