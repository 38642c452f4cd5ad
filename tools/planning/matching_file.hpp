#pragma once

#include <filesystem>

#include "tools/formats/json/json.hpp"
#include "tools/planning/correspondence.hpp"

namespace starmerge {

/// Discovery must not place `lower` below `upper`.
struct NeverBelow {
  ColumnNumber lower;
  ColumnNumber upper;
};

/// Applies a matching file's `same` and `distinct`, and returns its `never_below`.
std::vector<NeverBelow> apply_matching_file(const std::filesystem::path& file,
                                            Correspondence& same);

/// The columns with equal names that are different attributes: one of each attribute.
std::vector<ColumnNote> namesakes(const Correspondence& same);

/// The matching file that gives this correspondence again, with the suggestions and questions.
Json to_matching_file(const Correspondence& same, const std::vector<NeverBelow>& never_below);

}  // namespace starmerge
