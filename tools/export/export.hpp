#pragma once

#include <string>

#include "tools/support/system/exit.hpp"

namespace starmerge {

struct ExportRequest {
  std::string warehouse;
  /// `dbt` or `cube`.
  std::string tool;
  std::string output;
  bool force = false;
};

/// Writes a project for the tool, with the warehouse as a DuckDB file in it.
Exit run_export(const ExportRequest& request, bool json);

}  // namespace starmerge
