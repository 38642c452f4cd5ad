#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "tools/report/summary/counterexample.hpp"

namespace starmerge {

/// Refuses, before a long run, a `--report` folder that cannot be written, or whose report.html or
/// counterexample.json is not from an earlier report. Leaves nothing behind.
void require_report_folder(const std::filesystem::path& folder);

struct ReportFiles {
  std::filesystem::path page;
  std::optional<std::filesystem::path> fixture;
};

/// Writes report.html for one counterexample or more, and counterexample.json for the first if it
/// fits. A counterexample.json that is among the run's `inputs` is left as it is.
ReportFiles write_report(const std::filesystem::path& folder,
                         const std::vector<Counterexample>& counterexamples,
                         const std::vector<std::filesystem::path>& inputs = {});

/// For a run that passed: removes the files of an earlier report, but for the run's `inputs`.
void clear_report(const std::filesystem::path& folder,
                  const std::vector<std::filesystem::path>& inputs = {});

/// Serves `--report FOLDER`, if it was given: writes the failures, or clears an earlier report.
void deliver_report(const std::string& folder, const std::vector<Counterexample>& failures,
                    const std::vector<std::filesystem::path>& inputs, bool json);

}  // namespace starmerge
