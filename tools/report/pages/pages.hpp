#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tools/merge/plan/presentation.hpp"
#include "tools/report/pages/html.hpp"
#include "tools/report/summary/counterexample.hpp"
#include "tools/report/summary/merge_summary.hpp"
#include "tools/report/summary/scorecard.hpp"

namespace starmerge {

inline constexpr std::string_view counterexample_page_kind = "counterexample";
inline constexpr std::string_view scorecard_page_kind = "conformance";

/// The text of report.html. `is_saved` says that the first is in counterexample.json beside it.
std::string counterexample_page(const std::vector<Counterexample>& counterexamples, bool is_saved);

/// What a merge's report.html says of one step. It waits for `dot`.
Html merge_page_body(const MergeRun& run, const Presentation& presentation,
                     const MergeSummary& summary);

/// The implementations side by side: in all, by section, and by case.
std::string scorecard_page(const std::vector<Scorecard>& cards);

}  // namespace starmerge
