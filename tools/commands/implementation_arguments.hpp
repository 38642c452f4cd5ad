#pragma once

#include <string>
#include <vector>

#include <CLI/CLI.hpp>

#include "model/refusal.hpp"
#include "tools/conformance/judge.hpp"

namespace starmerge {

/// What `conform` and `fuzz` share. The command itself is all that follows `--`.
inline void add_implementation_arguments(CLI::App& command, Implementation& implementation,
                                         std::string& report) {
  command.add_flag("--laws-only", implementation.laws_only,
                   "Accept any result that obeys the laws");
  command.add_option("--timeout", implementation.timeout, "Seconds for each case (default: 10)")
      ->check(CLI::Range(0.001, 86400.0));
  command.add_option("--report", report, "On a failure, write report.html here")->type_name("DIR");
}

inline void require_command(const Implementation& implementation) {
  if (!implementation.command.empty()) return;
  throw Refusal("arguments", "there is no command to test",
                "Give it after --, as in `-- python3 my_merge.py`");
}

}  // namespace starmerge
