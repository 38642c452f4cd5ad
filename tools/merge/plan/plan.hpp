#pragma once

#include "algorithms/merge_star.hpp"
#include "model/options.hpp"
#include "tools/merge/matching/matching.hpp"
#include "tools/merge/plan/presentation.hpp"
#include "tools/stores/fact_store.hpp"
#include "tools/support/findings/finding.hpp"

namespace starmerge {

/// A column of the plan's `left` or `right`.
struct InputName {
  bool is_left;
  std::string table;
  Attribute column;
  auto operator<=>(const InputName&) const = default;
};

/// Two inputs with a matching carried out. Nothing changes it once applying has returned it.
struct Plan {
  /// Attributes match exactly when their names are equal. The dimensions are as edited. The facts
  /// have their columns, but no rows.
  Warehouse<Code> left{};
  Warehouse<Code> right{};
  /// For each fact of that side: its rows, which list the edits to their columns.
  std::vector<SharedRows> left_rows{};
  std::vector<SharedRows> right_rows{};
  Options options{};
  Presentation presentation{};

  /// For the left's rows and the right's, unless they name their own sources.
  std::array<std::string, 2> source_names{};
  std::array<bool, 2> are_bare{};

  /// By the name of a right dimension: the ids that a key replaced.
  std::map<std::string, CellMap<Code, Code>> new_ids{};
  Findings renumberings{};
  std::vector<entry::Note> idle_entries{};
  /// How a matching file names each column. Those that applying added have no such name.
  std::map<InputName, std::string> listed_names{};
  /// The columns that an entry keeps apart from another.
  std::set<InputName> distinct_columns{};
  /// The currency sign or `%` that a measure's cells had.
  std::map<InputName, std::string> units{};
  /// By the id of two dimensions: the left columns on which their members were matched, unless that
  /// is the id.
  std::map<Attribute, Levels> member_keys{};

  const SharedRows& rows_of(bool is_left, const std::string& fact) const;
  SharedRows& rows_of(bool is_left, const std::string& fact);
};

/// Section 8 alone. The facts merge in their store.
Merged<Code> merge_dimensions_of(const Plan& plan, const Options& options);

/// The plan that changes nothing. It gives the rows of the facts to the store.
Plan plain_plan(Warehouse<Code> left, Warehouse<Code> right, const Options& options,
                FactStore& store, Dictionary& dictionary);

}  // namespace starmerge
