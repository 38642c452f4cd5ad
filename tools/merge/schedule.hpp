#pragma once

#include "tools/guess/reconcile/reconcile.hpp"
#include "tools/merge/history/step.hpp"
#include "tools/merge/pipeline.hpp"
#include "tools/merge/stages.hpp"

namespace starmerge {

/// Those in the request's file, if it names one.
inline Answers answers_in(const PairRequest& request) {
  return request.answers.empty() ? Answers{} : read_answers(request.answers);
}

/// The binary merges that make one result of a command's inputs. Neighbours of as many inputs merge
/// first, as in ((A + B) + (C + D)) + E, so a row of one of n inputs passes through about log n
/// merges. Earlier inputs are always on the left.
class Schedule {
 public:
  Schedule(const PairRequest& request, Answers answers, Intake& intake);

  /// Reads what the next step needs, and guesses and applies its matching.
  MergeStep next();

  /// Runs the step, and passes on what its sides remember.
  void run(MergeStep& step);

  /// Runs it if it can merge, and looks for what the guesses got wrong.
  Reconciliation examine(MergeStep& step);

  /// Without running it: refuses a step whose doubts leave no safe way on.
  void require_mergeable(const MergeStep& step) const;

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
  void read_matching_file();
  BareInput& surveyed(InputNumber input);
  std::vector<entry::TableRole> entries_about(InputNumber input) const;
  Guess starting_guess(MergeStep& step);
  Reconciliation reconcile(const MergeStep& step) const;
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
  /// The steps that a matching file has.
  std::map<StepPlace, Matching> given_;
  Answers answers_;
  TextAnswers text_answers_;
  /// The next input if it is bare, and how the last was described. Neighbours are described
  /// together.
  std::map<InputNumber, BareInput> surveyed_;
  describing::Precedents last_described_;
  InputNumber read_ = 0;
  /// In the order of their inputs.
  std::vector<StepSide> waiting_;
};

}  // namespace starmerge
