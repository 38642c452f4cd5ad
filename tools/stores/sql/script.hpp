#pragma once

#include "tools/merge/plan/plan.hpp"
#include "tools/stores/engines/dialect.hpp"

namespace starmerge {

/// The merge of the plan's facts, as SQL for people to run.
std::string merge_script(const Plan& plan, const SqlDialect& sql, const Dictionary& dictionary);

}  // namespace starmerge
