#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace starmerge {

/// Records all that the folder holds in its `checksums.json`.
void seal_folder(const std::filesystem::path& folder);

/// Why the folder is not just as a merge or `generate` left it, or nothing if it is.
std::optional<std::string> why_not_a_result_folder(const std::filesystem::path& folder);

/// Whether the checksums beside the file show that it is not as a merge left it.
bool has_been_edited(const std::filesystem::path& file);

}  // namespace starmerge
