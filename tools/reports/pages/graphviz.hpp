#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace starmerge {

/// What `dot -Tsvg`, found on PATH, prints for `graphs`. Nothing when it is missing, fails, prints
/// too much or is not done in time. No shell is involved.
std::optional<std::string> run_dot(std::string_view graphs,
                                   std::chrono::milliseconds limit = std::chrono::seconds(10));

}  // namespace starmerge
