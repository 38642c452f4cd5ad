#pragma once

#include "tools/report/summary/scorecard.hpp"
#include "tools/report/wording/grid.hpp"

namespace starmerge {

struct StageWords {
  std::string_view name;
  std::string_view section;
};

StageWords words_for(Stage stage);

/// The stage, and a sentence for each variant.
std::vector<std::string> describe(const Diagnosis& diagnosis);

Grid orders_grid(const Diagnosis& diagnosis, std::size_t most_rows);
Grid completions_grid(const Diagnosis& diagnosis, std::size_t most_rows);

/// Such as `7.1 Offers`. Any other than the specification's stays as it is.
std::string section_title(const std::string& section);

/// Such as `Partial: 7 of 176 cases passed, and 169 not tried`.
std::string describe_conformance(const Scorecard& card);

/// Such as `suite 1.0.0 (4f2a91c07be3)`.
std::string describe_suite(const Scorecard& card);

}  // namespace starmerge
