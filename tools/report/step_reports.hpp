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
/// With two inputs, they are those of the one step.
class StepReports {
 public:
  StepReports(std::filesystem::path folder, Levels names);

  /// Takes from a step what the reports need, so that its tables can go. The last writes them.
  void add(const MergeStep& step, MergeSummary summary);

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

  void add_conflicts(const MergeStep& step);
  void add_up();
  std::vector<Grid> overview(std::size_t most) const;
  std::string page() const;

  std::filesystem::path folder_;
  Levels names_;
  std::vector<Part> parts_;
  std::optional<FileWriter> conflicts_;
  Json matching_;
  /// The last step's tables, with the counts, notes and verdicts of all steps.
  MergeSummary whole_;
};

}  // namespace starmerge
