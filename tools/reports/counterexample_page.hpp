#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tools/reports/counterexample.hpp"

namespace starmerge {

inline constexpr std::string_view counterexample_page_kind = "counterexample";

/// The text of report.html. `is_saved` says that the first is in counterexample.json beside it.
std::string counterexample_page(const std::vector<Counterexample>& counterexamples, bool is_saved);

}  // namespace starmerge
