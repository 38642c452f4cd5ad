#pragma once

#include "tools/merge/apply/sides.hpp"
#include "tools/merge/matching/matching.hpp"
#include "tools/merge/plan/plan.hpp"

namespace starmerge {

/// Carries a matching out. Where it says nothing, equal names and equal ids are the same.
Plan apply_matching(const Source& left, const Source& right, const Matching& matching,
                    const Options& options, Dictionary& dictionary);

// Its steps, which guessing tries on copies of its own.

/// Decides which columns are the same. Ids that could pair in two ways are left as `questions`.
void match_names(Sides& sides, const Matching& matching);

/// Gives the columns their attributes' names, and leaves the sides without tables.
Plan renamed_plan(Sides& sides, const Options& options);

void apply_link(const entry::AddedLink& link, Plan& plan);
void apply_facts(const entry::Facts& facts, Plan& plan);

}  // namespace starmerge
