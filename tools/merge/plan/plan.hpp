#pragma once

#include "model/options.hpp"
#include "model/refusal.hpp"
#include "tools/merge/plan/presentation.hpp"
#include "tools/stores/fact_store.hpp"
#include "tools/support/findings/doubt.hpp"
#include "tools/support/findings/finding.hpp"
#include "tools/support/json/json.hpp"

namespace starmerge {

/// A column of the plan's `left` or `right`.
struct InputName {
  bool is_left;
  std::string table;
  Attribute column;
  auto operator<=>(const InputName&) const = default;
};

/// All that was decided. Nothing changes it once deciding has returned it, and nothing after that
/// guesses.
struct Plan {
  // What is merged.

  /// Attributes match exactly when their names are equal. The dimensions are as edited. The facts
  /// have their columns, but no rows.
  Warehouse<Code> left;
  Warehouse<Code> right;
  /// For each fact of that side: its rows, which list the edits to their columns.
  std::vector<SharedRows> left_rows{};
  std::vector<SharedRows> right_rows{};
  Options options{};
  Presentation presentation{};

  // What is reported.

  /// The matching file that gives this plan again.
  Json matching{};
  Findings reasons{};
  Findings suggestions{};
  Findings findings{};
  Doubts doubts{};
  /// For each completion in the log of the dimensions' merge: which cells rest on thin evidence.
  std::vector<std::vector<bool>> thin{};
  /// How a matching file names each column. Those that deciding added have no such name.
  std::map<InputName, std::string> listed_names{};
  /// The currency sign or `%` that a measure's cells had.
  std::map<InputName, std::string> units{};
  /// By the id of two dimensions: the left columns on which their members were matched, unless that
  /// is the id.
  std::map<Attribute, Levels> member_keys{};
  /// What the user has said, and the audit need not doubt: which rows of a left and a right table
  /// are one, and that the columns of an attribute mean the same.
  std::set<std::pair<std::string, std::string>> confirmed_tables{};
  std::set<Attribute> confirmed_attributes{};
  /// The attributes whose spelling and unit the user has accepted as they are written.
  std::set<Attribute> accepted_as_written{};

  // Why there can be no merge. `match` shows such a plan all the same.

  std::optional<Finding> open_pairing{};
  /// What a trial merge of the dimensions ran into.
  std::optional<Refusal> past_a_limit{};

  const SharedRows& rows_of(bool is_left, const std::string& fact) const;
  SharedRows& rows_of(bool is_left, const std::string& fact);
};

/// The plan that changes nothing. It gives the rows of the facts to the store.
Plan plain_plan(Warehouse<Code> left, Warehouse<Code> right, const Options& options,
                FactStore& store, Dictionary& dictionary);

// Edits, for a plan in the making.

/// Hides all but the id of these members of the dimension.
void hide_members(Plan& plan, const Attribute& id, const CellSet<Code>& members);

/// Hides these values wherever the attribute has them.
void hide_placeholders(Plan& plan, const Attribute& attribute, const CellSet<Code>& values);

/// Leaves only `kept`, which are left columns, in the keys of two facts of the plan, and carries
/// the rest.
void narrow_key(Plan& plan, Fact<Code>& left, Fact<Code>& right, const Levels& kept);

/// Adds a key column that tells the side of rows that must not fuse: `all`, or else those with an
/// empty key cell.
void keep_rows_apart(Plan& plan, Fact<Code>& left, Fact<Code>& right, bool all);

}  // namespace starmerge
