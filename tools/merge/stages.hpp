#pragma once

#include <filesystem>
#include <memory>

#include "tools/merge/account/account.hpp"
#include "tools/merge/bare_inputs.hpp"
#include "tools/merge/history/step.hpp"
#include "tools/report/summary/verdicts.hpp"
#include "tools/stores/engines/engines.hpp"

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

  /// The facts go to the store.
  Source read_input(const std::string& path, const Json& description);

  /// The same for bare tables, which it describes. One that could not be read is refused.
  Source read_input(const std::string& path, BareInput& bare);

  /// Its facts have their rows in their tables.
  Source read_result(const std::string& path);

 private:
  Source noted(Source source);

  std::unique_ptr<FactStore> store_;
};

/// Guesses the step's matching, applies it and merges the dimensions, until that gives no cause to
/// revise the guess. `start` has the user's entries, and what describing has left in doubt.
void match_sides(MergeStep& step, Guess start, bool cautious, Dictionary& dictionary);

/// Merges the facts in their store, and adds the merged `dimensions`.
std::shared_ptr<MergeRun> merge_as_planned(const Plan& plan, Merged<Code> dimensions,
                                           FactStore& store, Dictionary& dictionary);

/// The laws, on the rows in memory and on those in the store, and the facts' conflict log.
Verdicts check_run(MergeRun& run, Dictionary& dictionary);

/// The account of the step's sides. `merged` has the dimensions of `shown` under the plan's names.
Account account_of(const MergeStep& step, const Log<Code>& log,
                   const std::vector<Dimension<Code>>& merged, const Warehouse<Code>& shown,
                   Dictionary& dictionary);

}  // namespace starmerge
