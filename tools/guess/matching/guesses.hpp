#pragma once

#include "algorithms/merge_star.hpp"
#include "tools/merge/apply/keys.hpp"

// Each function here weighs some evidence, and under `auto` writes a line of the matching file and
// has it carried out. docs/matching.md has the rules.
namespace starmerge {

// Which tables and columns are the same.

/// Pairs the dimensions. Under `auto`, it gives each pair's rows that the values show to be one.
std::map<DimensionPair, Linkage> pair_dimensions(Matcher& matcher);

/// Matches the columns of two tables, whose first columns these are, by how they agree in `rows`.
/// Where no rows could tell, their values and names do. Only those that `may_match` are tried.
void match_columns(Matcher& matcher, const Comparison& tables, ColumnNumber first_left,
                   ColumnNumber first_right, const RowPairs& rows,
                   const std::function<bool(ColumnNumber, ColumnNumber)>& may_match);

/// Matches columns of one name in dimensions that do not pair, and suggests others.
void match_across_dimensions(Matcher& matcher);

/// What the values say of a left and a right fact.
struct FactVerdict {
  std::size_t left;
  std::size_t right;
  bool are_one;
  std::string why;
  /// The left columns on which their rows fuse.
  Levels key{};
};

/// Matches the facts' columns and links.
std::vector<FactVerdict> pair_facts(Matcher& matcher);

/// Writes a line for each verdict that the paper's rule would not give.
void follow_verdicts(const std::vector<FactVerdict>& verdicts, PlanDraft& plan);

// Which rows are the same.

/// Decides which rows of a pair are one member and which columns one attribute, and gives the right
/// rows their ids. Returns the old ones, if a key replaced them. Adds the id column and row of each
/// unknown member to `unknown`.
std::optional<Rekeyed> decide_members(Matcher& matcher, const DimensionPair& pair,
                                      const Linkage* linkage,
                                      std::vector<std::pair<ColumnNumber, Row>>& unknown);

// One thing has one text.

/// For a left and a right column that hold the same kind of thing. Keys need more evidence.
void weigh_spelling(Matcher& matcher, ColumnNumber left, ColumnNumber right, bool are_keys);

/// Finds other words for one value, such as `M` and `Male`, given the rows that are one member.
void weigh_vocabulary(Matcher& matcher, ColumnNumber left, ColumnNumber right,
                      const RowPairs& rows);

// Rows and columns to which modellers give a meaning of their own.

void find_unknown_members(Matcher& matcher, const DimensionPair& pair);

/// Finds the right columns that hold ids of a dimension which is about to be renumbered.
void find_references(Matcher& matcher, const DimensionPair& pair);

/// Finds a history in which the two sides disagree on which versions are open.
void find_history(Matcher& matcher, const DimensionPair& pair, const std::optional<MemberKey>& key);

// Equal values of matched levels are one thing.

/// Tells apart levels that each side numbered for itself. Returns those that nothing tests.
std::vector<ColumnNumber> weigh_numbered_levels(Matcher& matcher);

/// Hides a placeholder that alone gives some value a second parent. Says whether there was one.
bool hide_dissenting_placeholders(PlanDraft& plan, const Merged<Code>& merged,
                                  const Dictionary& dictionary);

/// Looks at the values through which a merge completed cells. Says whether it changed the plan.
bool weigh_completions(PlanDraft& plan, const Merged<Code>& merged, const Dictionary& dictionary);

/// Doubts the cells that were completed through one of the plan's `untested_levels`.
void doubt_untested_levels(PlanDraft& plan, const Merged<Code>& merged);

/// Suggests the roll-ups between a pair's levels that all but a few rows bear out, unless they are
/// `known`. `attributes` has the name of each column's attribute.
void suggest_roll_ups(const Matcher& matcher, const Levels& attributes, const Steps& known);

}  // namespace starmerge
