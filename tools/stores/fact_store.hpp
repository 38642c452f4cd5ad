#pragma once

#include "algorithms/log.hpp"
#include "invariants/violation.hpp"
#include "model/options.hpp"
#include "tools/stores/statistics.hpp"
#include "tools/stores/table_rows.hpp"
#include "tools/tables/format.hpp"

namespace starmerge {

struct Plan;

/// Takes in the rows of one table. This one leaves them in memory.
class RowLoader {
 public:
  virtual ~RowLoader() = default;

  /// Reading gives each file's rows to the sink, if there is one, and then calls `end_file`.
  virtual RowSink* sink() { return nullptr; }
  virtual void end_file(LoadedTable& /*file*/, const Dictionary& /*dictionary*/) {}

  /// The rows of all files. `loaded` keeps the columns, and the place of each row.
  virtual SharedRows finish(LoadedTable& loaded, Cells /*cells*/, Dictionary& dictionary) {
    return rows_in_memory(loaded.table, dictionary);
  }
};

/// Some conflicts of one table of the result, column by column. `rows` has their keys.
struct ConflictBatch {
  TableKind kind;
  const std::string& table;
  const Table<Code>& rows;
  std::vector<Attribute> key;
  const std::vector<Conflict<Code>>& conflicts;
  const Dictionary& dictionary;
  /// Of a fact: the sources of one side's row in a conflict.
  std::function<Code(std::size_t conflict, bool is_left)> sources_of{};
};
using TakeConflicts = std::function<void(const ConflictBatch&)>;

/// One merge: what went in, and what came out. What is constant here any thread may use at any
/// time. The rest works in the store, for one thread.
struct MergeRun {
  /// With the facts' schemas, and with as much of the dimensions as gives their links a meaning.
  MergeRun(const Warehouse<Code>& left_input, const Warehouse<Code>& right_input, Options chosen,
           const Dictionary& texts);
  MergeRun(const MergeRun&) = delete;
  MergeRun& operator=(const MergeRun&) = delete;
  virtual ~MergeRun() = default;

  /// Gives `take` the conflicts of the facts, in the order of the result and of the left rows.
  virtual void read_fact_conflicts(const TakeConflicts& take) const = 0;

  /// Checks the laws on the rows that the tables below do not show.
  virtual Violations check_stored_rows() = 0;

  /// The rows of the result's fact at that place, with their sources as a last column. `shown` is
  /// that fact as users see it, and is left without cells. Only a further merge `needs_order`.
  virtual SharedRows take_rows(std::size_t fact, Fact<Code>& shown, Dictionary& dictionary,
                               bool needs_order) const = 0;

  /// Their facts have rows only where the store is memory.
  Warehouse<Code> left;
  Warehouse<Code> right;
  Warehouse<Code> merged;
  /// Of the dimensions.
  Log<Code> log;
  Options options;
  const Dictionary& dictionary;
  /// In the order of the result.
  std::vector<FactStatistics> statistics;
  std::vector<DanglingLink> dangling;
};

/// Where the rows of facts lie, from reading to writing: in memory, or in an engine.
class FactStore {
 public:
  virtual ~FactStore() = default;

  virtual std::unique_ptr<RowLoader> loader() = 0;

  /// Section 9, with `statistics`. The plan's rows came from this store's loaders.
  virtual std::shared_ptr<MergeRun> merge_facts(const Plan& plan, Dictionary& dictionary) = 0;
};

/// A table of the result, and the input tables that it was made from: null where a side has none.
template <class T>
struct Sources {
  const T* left;
  const T* right;
  const T* merged;

  bool are_two() const { return left != nullptr && right != nullptr; }
  /// The one that names the result.
  const T& first() const { return left != nullptr ? *left : *right; }
};

/// In the order of the result: the left facts, then the right ones without a partner. Their
/// `merged` is null.
std::vector<Sources<Fact<Code>>> fact_sources(const Warehouse<Code>& left,
                                              const Warehouse<Code>& right, const Options& options);

/// The same, with the result's.
std::vector<Sources<Fact<Code>>> fact_sources(const MergeRun& run);

/// Whether there is a fact, with a column of that name that is no key.
bool has_measure_column(const Fact<Code>* fact, const Attribute& name);

/// With its values and totals.
ColumnStatistics statistics_of(const Sources<Fact<Code>>& sources, const Attribute& name,
                               const BySide<ColumnTally>& tallies);

/// Adds those of one input, whose facts have these rows.
void find_dangling_links(bool is_left, const Warehouse<Code>& side,
                         const std::vector<SharedRows>& rows, std::vector<DanglingLink>& found);

/// The same schema and columns.
Dimension<Code> without_rows(const Dimension<Code>& dimension);
Fact<Code> without_rows(const Fact<Code>& fact);

}  // namespace starmerge
