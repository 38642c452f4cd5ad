#pragma once

#include <memory>
#include <string>
#include <vector>

#include "model/options.hpp"
#include "proptests/proofs/inputs.hpp"

namespace starmerge {

struct StageClaim;

/// The most rows that a table of each side has.
struct RowLimits {
  Row left = 0;
  Row right = 0;
};

/// Options to prove the laws under.
struct OptionSet {
  std::string description;
  std::vector<Options> all;
};

OptionSet default_options();
OptionSet every_policy();
/// Some of `min_donors` and `within`, on the attributes `a`, `b` and `w`.
OptionSet cautions();

/// Every policy, with and without pruning, at each `min_support` up to the number of rows that a
/// side has. No support reaches that number, so higher thresholds act alike.
OptionSet main_options(RowLimits rows);

/// The main options, and each of the others on its own: `ragged` with and without pruning;
/// `never_below`, `within` and `min_donors` of 2 and of infinity, for each two attributes that a
/// dimension of these schemas may come to have; and `fuse` with no pair of facts, and with each.
OptionSet every_option(const std::vector<SchemaPair>& schemas, RowLimits rows);

/// About how long a bound may take. The short ones are proved first.
enum class Length { instant, moment, seconds, minutes };

/// Some schema pairs, each with every number of rows up to the limits, under each of the options.
struct Bound {
  std::string description;
  std::vector<SchemaPair> schemas;
  RowLimits dimension_rows;
  RowLimits fact_rows;
  std::vector<Options> options;
  /// If any, the positions of the only tables that get rows.
  std::vector<std::size_t> only_tables{};
  /// If set, the schemas are states to start this stage from, and no whole merge runs.
  std::shared_ptr<const StageClaim> stage{};
  Length length = Length::minutes;
  /// If not 0, each pair is an example with its own rows, and has the options at its position. Its
  /// cells are cut into runs of so many. Each run in turn takes all values, while the rest stay.
  std::size_t free_cells = 0;
  /// If not 0, an example gets only so many runs, evenly spread, that their number times its cells
  /// stays within this. It always gets one, and only the law `equivalent` is decided.
  std::size_t cell_budget = 0;
};

/// The bounds of both lists, each marked with its length.
std::vector<Bound> short_bounds(std::vector<Bound> of_a_moment, std::vector<Bound> of_seconds);

Bound dimension_bound(std::size_t attributes, std::size_t hierarchies, RowLimits rows,
                      const OptionSet& options);
Bound fact_bound(std::size_t columns, RowLimits dimension_rows, RowLimits fact_rows,
                 const OptionSet& options);
Bound pair_bound(const std::string& name, const SchemaPair& pair, RowLimits dimension_rows,
                 RowLimits fact_rows, const OptionSet& options);

/// Each left dimension with each right one that shares a column, while all other tables are empty.
/// The paths of all tables together multiply, so this is how far real schemas can be taken.
std::vector<Bound> meeting_bounds(const SchemaPair& pair, RowLimits rows, const OptionSet& options);

/// The examples, each under its options, with `free_cells` at a time taking all values.
Bound example_bound(const std::string& name, std::vector<SchemaPair> examples,
                    std::vector<Options> options, std::size_t free_cells);

/// The same for many examples: a small one gets several runs, and a large one a single run.
Bound corpus_bound(std::vector<SchemaPair> examples, std::vector<Options> options);

/// Such as `2+1 rows`.
std::string rows_text(RowLimits rows);

/// Whole merges of chosen schemas, for what enumeration cannot afford.
std::vector<Bound> targeted_bounds();

/// Single stages, from states that are arbitrary apart from their schemas.
std::vector<Bound> stage_bounds();

/// They reach every rule of the specification.
std::vector<Bound> quick_bounds();

/// They include the quick ones.
std::vector<Bound> deep_bounds();

}  // namespace starmerge
