#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tools/guess/reconcile/reconcile.hpp"
#include "tools/merge/matching/answers.hpp"
#include "tools/merge/plan/plan.hpp"
#include "tools/report/summary/verdicts.hpp"

namespace starmerge {

/// The values of a column: merged = left + right − shared + completed − displaced.
struct AttributeSummary {
  Attribute name;
  std::size_t left = 0;
  std::size_t right = 0;
  /// Fused rows in which both sides have a value.
  std::size_t shared = 0;
  std::size_t completed = 0;
  /// Values that only the losing row had, and that went with its branch.
  std::size_t displaced = 0;
  std::size_t merged = 0;
};

/// The exact totals of a measure. A side that lacks the measure has none.
struct MeasureTotals {
  Attribute name;
  std::optional<std::string> left{};
  std::optional<std::string> right{};
  std::string merged{};
};

/// A table of the result: merged = left + right − shared rows.
struct TableSummary {
  TableKind kind;
  std::string name;
  /// Its name in each input that has it.
  std::optional<std::string> left_name{};
  std::optional<std::string> right_name{};
  std::size_t left = 0;
  std::size_t right = 0;
  std::size_t shared = 0;
  std::size_t merged = 0;
  /// A dimension's columns other than its id, or a fact's other than its key.
  std::vector<AttributeSummary> attributes{};
  std::vector<MeasureTotals> totals{};
  /// Hierarchies that neither input dimension had.
  std::vector<Levels> gained{};
  /// Hierarchies of an input that the result does not have.
  std::vector<Levels> pruned{};
  /// Hierarchies that the merge made and pruned again, because no row is on them.
  std::vector<Levels> pruned_empty{};
  std::size_t conflicts = 0;
  /// Of a table that both sides have.
  std::optional<MatchedOn> matched_on{};
};

/// Gives `take` all conflicts of the run, in the order of its log.
void read_conflicts(const MergeRun& run, const TakeConflicts& take);

std::size_t count_conflicts(const MergeRun& run);

/// The conflicts in one column, with the values of the first.
struct ColumnConflicts {
  std::string table;
  Attribute column;
  std::size_t count = 0;
  std::string left{};
  std::string right{};
};

struct DiscoveredOrder {
  Discovery discovery;
  /// Whether it is a step of a hierarchy of the result.
  bool is_used = false;
};

struct MergeSummary {
  bool is_star = true;
  Options options{};
  std::vector<TableSummary> tables{};
  std::vector<DiscoveredOrder> orders{};
  std::size_t conflicts = 0;
  /// The most first.
  std::vector<ColumnConflicts> conflicting{};
  std::size_t completions = 0;
  Findings findings{};
  /// What the laws found; absent when they were not checked.
  std::optional<Verdicts> verdicts{};

  /// Which facts are one, or why not.
  Findings pairings{};

  // From the guess: what was decided and why, what else might match, and the same as a matching
  // file; what is in doubt; and for each cell that the log has as completed, whether it is thin.
  Findings decisions{};
  Findings suggestions{};
  Json matching{};
  Doubts doubts{};
  std::vector<std::vector<bool>> thin{};
  Answers answers{};
};

/// The counts and findings, without the laws.
MergeSummary summarize(const MergeRun& run);

/// Adds what reading noticed, what was decided and why, and what reconciling found.
void add_decisions(MergeSummary& summary, Findings read, const Guess& guess,
                   const Reconciliation& reconciliation);

}  // namespace starmerge
