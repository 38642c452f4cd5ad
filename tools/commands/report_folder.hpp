#pragma once

#include <fmt/core.h>

#include "tools/reports/counterexample.hpp"
#include "tools/support/terminal.hpp"

namespace starmerge {

/// Serves `--report FOLDER`, if it was given: writes the failures, or clears an earlier report.
inline void deliver_report(const std::string& folder, const std::vector<Counterexample>& failures,
                           const std::vector<std::filesystem::path>& inputs, bool json) {
  if (folder.empty()) return;
  if (failures.empty()) return clear_report(folder, inputs);
  const ReportFiles files = write_report(folder, failures, inputs);
  fmt::print(json ? stderr : stdout, "Report: {}\n", printable(files.page.string()));
}

}  // namespace starmerge
