#pragma once

#include "tools/merge/pipeline.hpp"
#include "tools/merge/stages.hpp"
#include "tools/tables/warehouses/write_warehouse.hpp"

namespace starmerge {

/// Refuses, before any work, a place that cannot be written, and flags that its format or one
/// another rule out.
void open_output(std::optional<ResultOutput>& output, const MergeRequest& request, Intake& intake);

/// Writes the result of the last step. Unless the request has `no_check`, it reads the tables back,
/// and returns what is wrong with them.
std::vector<std::string> write_result(MergeStep& step, const MergeRequest& request, Intake& intake,
                                      ResultOutput& output);

}  // namespace starmerge
