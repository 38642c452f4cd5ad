#pragma once

#include <string>

#include "tools/report/summary/counterexample.hpp"
#include "tools/report/summary/merge_summary.hpp"
#include "tools/report/summary/scorecard.hpp"
#include "tools/report/wording/grid.hpp"

namespace starmerge {

/// Aligned lines after a blank one; nothing when there are no rows.
std::string to_text(const Grid& grid);

enum class Detail { one_screen, all };

/// For standard output, each line ended. The warnings are not in it: they go to standard error.
std::string format_summary(const MergeSummary& summary, Detail detail = Detail::one_screen);

/// Its last line, on the laws.
std::string format_verdicts(const MergeSummary& summary);

/// That the account does not balance, and its first faults.
std::string format_account(const std::vector<std::string>& faults);

/// The tables of the inputs that the result lacks.
std::string format_left_out(const MergeSummary& summary, std::size_t most);

/// With its rows and its numbered answers.
std::string format_question(const Doubt& doubt);

/// For a merge that has gone on past them: the first `most`.
std::string format_doubts(const Doubts& doubts, std::size_t most);

/// The count of conflicts and the first `most` of them, each line ended.
std::string format_conflicts(const MergeRun& run, std::size_t most = 10);

/// Whether each law holds, and then the counterexample if one does not.
std::string format_check(const Counterexample& checked, const Verdicts& verdicts);

/// The line that sums up verdicts of which none is `broken`.
std::string format_unbroken(const Verdicts& verdicts);

enum class Tables { hidden, shown };

/// A few lines for a terminal, each ended: the title, the broken laws with their first witnesses,
/// the options, the detail, the diagnosis and the replay command. The tables may follow.
std::string format_counterexample(const Counterexample& counterexample,
                                  Tables tables = Tables::hidden);

/// The failures that were not known, the sections, the conformance, and the counts as last line.
std::string format_scorecard(const Scorecard& card);
/// A line for each table and hierarchy.
std::string format_schema(const Warehouse<Code>& warehouse);

/// A line for each.
std::string format_findings(const Findings& findings);

/// Writes each to standard error.
void warn_of(const Findings& findings);

/// The same for a merge, but only the first few, and no notices of ambiguous values.
void warn_briefly_of(Findings findings);

}  // namespace starmerge
