#pragma once

#include "tools/merge/stages.hpp"
#include "tools/tables/warehouses/write_warehouse.hpp"

namespace starmerge {

/// Refuses, before any work, a place that cannot be written, and flags that its format or one
/// another rule out.
void open_output(std::optional<ResultOutput>& output, const MergeRequest& request, Intake& intake);

/// The result as users see it, ready to be written. Writing only reads the dictionary.
class ResultTables {
 public:
  ResultTables(const MergeRequest& request, const Intake& intake, const Plan& plan, MergeRun& run);

  void write(ResultOutput& output) const;

 private:
  const MergeRequest& request_;
  const Intake& intake_;
  const Plan& plan_;
  MergeRun& run_;
  Warehouse<Code> shown_;
  /// Those of `shown_`, or the merge's own if they are the same: a copy would be large.
  const std::vector<Fact<Code>>* facts_;
};

}  // namespace starmerge
