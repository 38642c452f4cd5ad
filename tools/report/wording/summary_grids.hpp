#pragma once

#include <string>

#include "tools/report/summary/merge_summary.hpp"
#include "tools/report/wording/grid.hpp"

namespace starmerge {

/// Such as `a star of 4 dimensions and 1 fact`.
std::string shape_of(const MergeSummary& summary);

/// A sentence for each decision; or if `respelled`, for each match of names that differ only in
/// case or spacing, which the others leave out.
std::vector<std::string> decisions_of(const MergeSummary& summary, bool respelled);

/// A sentence for each table of an input that its description does not use.
std::vector<std::string> tables_left_out(const MergeSummary& summary);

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
