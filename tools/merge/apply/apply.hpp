#pragma once

#include "tools/merge/apply/sides.hpp"
#include "tools/merge/matching/matching.hpp"
#include "tools/merge/plan/plan.hpp"

namespace starmerge {

/// Carries a matching out. Where it says nothing, equal names and equal ids are the same.
Plan apply_matching(const Source& left, const Source& right, const Matching& matching,
                    const Options& options, Dictionary& dictionary);

// Its steps, which guessing tries on copies of its own.

/// The entries of `same` and `distinct`.
void match_as_listed(Correspondence& same, const Matching& matching);

/// Those, and equal names. Ids that could pair in two ways are left as `questions`.
void match_names(Sides& sides, const Matching& matching);

/// Gives the columns their attributes' names, and leaves the sides without tables.
Plan renamed_plan(Sides& sides, const Options& options);

void apply_link(const entry::AddedLink& added, Plan& plan);
void apply_facts(const entry::Facts& facts, Plan& plan);

/// Empties the cells of a fact's column that have the value, unless the column is in the key or has
/// empty cells of its own, or another is hidden already. Says whether it did.
bool hide_in_fact(const InputName& column, Code value, Plan& plan, const Dictionary& dictionary);

/// The algorithms need two dimensions that pair, so this gives one an empty partner.
void pair_with_nothing(Plan& plan);

}  // namespace starmerge
