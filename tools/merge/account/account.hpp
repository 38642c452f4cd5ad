#pragma once

#include "invariants/trace.hpp"
#include "tools/merge/plan/plan.hpp"
#include "tools/tables/warehouses/source.hpp"

// The laws begin with a plan's tables. The account begins with the cells as they were read, and
// takes a plan's word only for where each table, column and member went.
namespace starmerge {

/// What is accounted for.
struct Books {
  const Source& left;
  const Source& right;
  const Matching& matching;
  const Plan& plan;
  /// Of the merge of the plan's dimensions.
  const Log<Code>& log;
  /// The result's dimensions under the plan's names. They need no rows.
  const std::vector<Dimension<Code>>& merged;
  /// The result as users see it, with its dimensions and their columns in that order.
  const Warehouse<Code>& shown;
  Dictionary& dictionary;

  const Source& side(bool is_left) const { return is_left ? left : right; }
};

struct Account {
  /// A sentence for each table or column that is not accounted for.
  std::vector<std::string> faults{};
  /// For the left and the right: every cell that changed, but for ids and the links to them.
  std::array<std::vector<Respelling>, 2> respellings{};
};

Account account_for(const Books& books);

/// A fault for each column of a fact that has lost a value which the run's conflict log lacks.
std::vector<std::string> unlogged_conflicts(const Trace<Code>& traced, const MergeRun& run,
                                            ExactArithmetic& numbers);

}  // namespace starmerge
