#pragma once

#include "tools/guess/reconcile/reconcile.hpp"
#include "tools/merge/history/step.hpp"
#include "tools/merge/pipeline.hpp"
#include "tools/merge/stages.hpp"

namespace starmerge {

/// The binary merges that make one result of a command's inputs. Neighbours of as many inputs merge
/// first, as in ((A + B) + (C + D)) + E, so a row of one of n inputs passes through about log n
/// merges. Earlier inputs are always on the left.
class Schedule {
 public:
  Schedule(const PairRequest& request, Intake& intake);

  /// Reads what the next step needs, and guesses and applies its matching.
  MergeStep next();

  /// Refuses a step whose plan cannot merge.
  void require_mergeable(const MergeStep& step) const;

  /// Runs it, and passes on what its sides remember.
  void run(MergeStep& step);

  /// Refuses to go on past doubts that leave no safe way, unless the matching is `exact`.
  void stop_at(Doubts doubts, const MergeStep& step) const;

  /// Looks for what the guesses got wrong. Before the run, it looks only at the dimensions.
  Reconciliation reconcile(const MergeStep& step) const;

  /// Keeps the result of a step that is not the last, for a later one. It takes it from the run if
  /// that is still to do.
  void keep(MergeStep step);

  /// Short, and different for each input.
  const Levels& names() const { return names_; }
  bool has_several() const { return names_.size() > 2; }

 private:
  bool are_last_two_due() const;
  StepSide read_next();
  std::string name_for(const std::vector<SourceIds>& ids);
  std::optional<Matching> given_matching(const MergeStep& step) const;
  MergeStep match_at(std::size_t place);
  Refusal about(const MergeStep& step, const Refusal& refusal) const;

  const PairRequest& request_;
  Intake& intake_;
  Levels paths_;
  Levels names_;
  /// Of each input, as far as it has them.
  std::vector<std::optional<Json>> descriptions_;
  std::vector<MergeHistory> histories_;
  /// The names that earlier merges have for sources, each with its tables' fingerprints.
  std::map<std::string, std::set<std::string>> earlier_sources_;
  Json matching_file_;
  InputNumber read_ = 0;
  /// In the order of their inputs.
  std::vector<StepSide> waiting_;
};

}  // namespace starmerge
