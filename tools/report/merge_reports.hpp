#pragma once

#include "tools/merge/history/step.hpp"
#include "tools/report/pages/html.hpp"
#include "tools/report/terminal/terminal_reports.hpp"
#include "tools/support/system/files.hpp"

namespace starmerge {

/// `names` are those of all inputs.
Levels inputs_of(const StepSide& side, const Levels& names);

/// Such as `jan`, or `jan to apr`.
std::string title_of(const StepSide& side, const Levels& names);

/// Adds a step's matching file to that of the command. With two inputs, they are the same.
void add_matching(Json& file, const MergeStep& step, const Levels& names, Json matching);

/// The reports of one `merge`: one summary, one page and one of each log, however many its steps.
class MergeReports {
 public:
  /// `names` must outlive it.
  MergeReports(std::filesystem::path folder, const Levels& names);

  /// Takes from a step what the reports need, so that its tables can go. The last writes them.
  void add(const MergeStep& step, MergeSummary summary);

  /// Then: the cells of its left and right side that changed.
  void add_changes(const MergeStep& step,
                   const std::array<std::vector<Respelling>, 2>& respellings);

  // These are for after the last step.

  const Findings& findings() const { return whole_.findings; }
  Json json() const;
  std::string text(Detail detail) const;

 private:
  struct Part {
    Levels left;
    Levels right;
    std::string title;
    MergeSummary summary;
    Html page;
  };

  bool has_steps() const { return names_.size() > 2; }
  void add_conflicts(const MergeStep& step);
  void add_up();
  std::vector<Grid> overview(std::size_t most) const;
  std::string page() const;

  std::filesystem::path folder_;
  const Levels& names_;
  std::vector<Part> parts_;
  FileWriter conflicts_{folder_ / "conflicts.jsonl"};
  FileWriter changes_{folder_ / "changes.jsonl"};
  Json matching_;
  /// The last step's tables, with the counts, notes and verdicts of all steps.
  MergeSummary whole_;
};

}  // namespace starmerge
