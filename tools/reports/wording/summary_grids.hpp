#pragma once

#include <string>

#include "tools/audit/merge_summary.hpp"
#include "tools/reports/wording/grid.hpp"

namespace starmerge {

/// Such as `a star of 4 dimensions and 1 fact`.
std::string shape_of(const MergeSummary& summary);

/// The paper's Table 1: the rows of each table.
Grid rows_grid(const MergeSummary& summary, std::size_t most);

/// The paper's Table 2: the values of each attribute that was completed or displaced, or of the
/// rest.
Grid attributes_grid(const MergeSummary& summary, bool changed, std::size_t most);

Grid totals_grid(const MergeSummary& summary, std::size_t most);

/// The conflicts by column, each with an example.
Grid conflicting_grid(const MergeSummary& summary, std::size_t most);

/// Such as `3 cells`, with how many of them rest on thin evidence.
std::string completed_cells(const MergeSummary& summary);

/// The first conflicts of the log, each with its row's key and both values.
Grid conflicts_grid(const MergeRun& run, std::size_t most);

}  // namespace starmerge
