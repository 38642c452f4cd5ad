#pragma once

#include "algorithms/merge_star.hpp"
#include "tools/guess/matching/trial.hpp"
#include "tools/merge/apply/keys.hpp"
#include "tools/merge/plan/plan.hpp"

// Each function here weighs some evidence, and adds an entry to the matching or a doubt.
// docs/matching.md has the rules.
namespace starmerge {

/// Adds all that can be said without merging: which tables, columns and rows are the same. A
/// matching that `is_given` is only examined.
void guess_tables(const Source& left, const Source& right, Guess& guess, Dictionary& dictionary);

/// Carries out what the matching has from the start, and drops those of its guesses that the user's
/// entries overrule.
void take_in_given_matching(Trial& trial);

// Which tables and columns are the same.

/// Pairs the dimensions, and gives each pair's rows that the values show to be one.
std::map<DimensionPair, Linkage> pair_dimensions(Trial& trial);

/// Doubts a tie between two pairings, or that nothing pairs.
void ask_about_pairing(Trial& trial);

/// Matches the columns of two calendars that hold the same part of their own dates, such as the
/// month.
void match_calendar_parts(Trial& trial, const DimensionPair& pair);

/// The column of a link's dimension whose values a `plain` column of the other side's fact holds in
/// place of ids. `events` has the cells of the two in rows that are the same events.
std::optional<ColumnNumber> column_held_by(const Trial& trial, ColumnNumber link,
                                           ColumnNumber plain,
                                           const std::vector<std::pair<Code, Code>>& events);

/// Gives the `plain` column the ids of the rows that have its values in the `held` one.
void replace_by_ids(Trial& trial, ColumnNumber plain, ColumnNumber held);

/// Matches the columns of two tables, whose first columns these are, by how they agree in `rows`.
/// Where no rows could tell, their values and names do. Only those that `may_match` are tried.
void match_columns(Trial& trial, const Comparison& tables, ColumnNumber first_left,
                   ColumnNumber first_right, const RowPairs& rows,
                   const std::function<bool(ColumnNumber, ColumnNumber)>& may_match);

/// Matches columns of one name in dimensions that do not pair, and suggests others.
void match_across_dimensions(Trial& trial);

/// What the values say of a left and a right fact.
struct FactVerdict {
  std::size_t left;
  std::size_t right;
  bool are_one;
  std::string why;
  /// The left columns on which their rows fuse.
  Levels key{};
  bool share_events = false;
};

/// Matches the facts' columns and links.
std::vector<FactVerdict> pair_facts(Trial& trial);

/// Adds an entry for each verdict that the paper's rule would not give.
void follow_verdicts(const std::vector<FactVerdict>& verdicts, Plan& plan, Guess& guess,
                     const Dictionary& dictionary);

// Which rows are the same.

/// Decides which rows of a pair are one member. With a `linkage`, also which columns are one
/// attribute.
void decide_members(Trial& trial, const DimensionPair& pair, const Linkage* linkage);

// One thing has one text.

/// For a left and a right column that hold the same kind of thing. Keys need more evidence.
/// Days that two facts have in common tell nothing, unless they `share_rows`.
void weigh_spelling(Trial& trial, ColumnNumber left, ColumnNumber right, bool are_keys,
                    bool share_rows = true);

/// Finds other words for one value, such as `M` and `Male`, given the rows that are one member.
void weigh_vocabulary(Trial& trial, ColumnNumber left, ColumnNumber right, const RowPairs& rows);

// Rows and columns to which modellers give a meaning of their own.

void find_unknown_members(Trial& trial, const DimensionPair& pair);

/// Finds the right columns that hold ids of a dimension which is about to be renumbered.
void find_references(Trial& trial, const DimensionPair& pair);

/// Finds a history in which the two sides disagree on which versions are open.
void find_history(Trial& trial, const DimensionPair& pair, const std::optional<MemberKey>& key);

// Equal values of matched levels are one thing.

/// Whether it stands for no value, as `Unknown` does.
inline bool is_placeholder(Code value, const Dictionary& dictionary) {
  return !value.empty() && !value.is_packed() &&
         stands_for_no_value(dictionary.entries()[value.index()]);
}

/// Tells apart levels that each side numbered for itself. Returns those that nothing tests.
std::vector<ColumnNumber> weigh_numbered_levels(Trial& trial);

/// Hides a placeholder that alone gives some value a second parent. Says whether there was one.
bool hide_dissenting_placeholders(Guess& guess, const Merged<Code>& merged,
                                  const Dictionary& dictionary);

/// Looks at the values through which a merge completed cells. Says whether it added an entry.
bool weigh_completions(Guess& guess, const Plan& plan, const Merged<Code>& merged,
                       const Dictionary& dictionary);

/// Doubts the cells that were completed through one of the `untested_levels`.
void doubt_untested_levels(Guess& guess, const Merged<Code>& merged);

/// Suggests the roll-ups between a pair's levels that all but a few rows bear out, unless they are
/// `known`. `attributes` has the name of each column's attribute.
void suggest_roll_ups(const Trial& trial, const Levels& attributes, const Steps& known);

}  // namespace starmerge
