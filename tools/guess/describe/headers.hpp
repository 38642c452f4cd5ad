#pragma once

#include "tools/guess/describe/survey.hpp"

// Whether the line that a text table's reader took for the header is one.
namespace starmerge::describing {

/// Whether words stand above numbers, days or codes, as they do in no row.
bool has_a_sure_header(const SurveyedTable& table);

std::optional<Doubt> doubt_about_header(const Survey& survey, const SurveyedTable& table);

}  // namespace starmerge::describing
