#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace starmerge {

/// Why the folder or file is not purely a result of starmerge, or nothing if it is.
std::optional<std::string> why_not_a_result(const std::filesystem::path& path);

}  // namespace starmerge
