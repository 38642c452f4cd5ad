#pragma once

#include <filesystem>
#include <memory>

#include "tools/merge/history/step.hpp"
#include "tools/merge/pipeline.hpp"
#include "tools/report/summary/merge_summary.hpp"
#include "tools/stores/engines/engines.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"

namespace starmerge {

/// What a command has read.
struct Intake {
  explicit Intake(const EngineRequest& request = {}) : engines(request) {}

  Engines engines;
  /// Spells the cells of every warehouse.
  std::shared_ptr<Dictionary> dictionary = std::make_shared<Dictionary>();
  std::vector<std::filesystem::path> files;
  /// What reading noticed.
  Findings findings;
  std::vector<ColumnTypeName> types;
  bool has_parquet = false;
  /// By the path of each input that came without one: the description that it was given.
  std::map<std::string, Json> descriptions;

  /// The engine that was asked for, or else memory.
  FactStore& store();

  /// The facts of an input go to the store, and those of a result into their tables. Bare tables
  /// are an input as `init` would describe them.
  Source read(const std::string& path, Purpose purpose = Purpose::input);

 private:
  std::unique_ptr<FactStore> store_;
};

/// Looks for what the guesses got wrong, and tries each resolution to a doubt. Before the run, it
/// looks only at the dimensions.
Reconciliation reconcile(const MergeStep& step, Dictionary& dictionary);

// Only these two stages use two threads, and neither gives its threads anything to share but
// constants.

/// The six algorithms: the dimensions in memory, and beside them the facts in their store.
std::shared_ptr<MergeRun> merge_as_planned(const Plan& plan, FactStore& store,
                                           Dictionary& dictionary);

/// Sums up the run and, if it `checks`, gives the laws' verdicts. Meanwhile `write` may use the
/// store, since nobody sees what it writes before the commit.
MergeSummary audit_while_writing(MergeRun& run, bool checks, const std::function<void()>& write);

}  // namespace starmerge
