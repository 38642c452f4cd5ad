#pragma once

#include "tools/guess/matching/guess.hpp"
#include "tools/merge/plan/plan.hpp"

// The result as an accountant would look at it, who knows none of the causes: are rows that stayed
// apart the same, and are rows that fused different? This is to the guesses what the laws are to
// the algorithms.
namespace starmerge {

/// On what the rows of two tables fused, and the other column that bears that out best.
struct MatchedOn {
  Levels key{};
  Attribute witness{};
  /// Of the fused rows that were tested.
  std::size_t agreeing = 0;
  std::size_t compared = 0;
};

struct Reconciliation {
  Doubts doubts{};
  /// By the kind and the left name of each table that both sides have.
  std::map<std::pair<TableKind, std::string>, MatchedOn> matched_on{};
  /// About ids that only the facts which link them can bear out.
  Doubts unless_borne_out{};
};

/// The guess's own doubts, and those about the dimensions' rows.
Reconciliation reconcile_members(const Guess& guess, const Plan& plan,
                                 const Dictionary& dictionary);

/// Adds the doubts about the facts' rows, and those about ids that the facts do not bear out.
void reconcile_events(Reconciliation& found, const Guess& guess, const Plan& plan,
                      const MergeRun& run);

/// For a fact that has no partner: a table that the other side took for a dimension.
void doubt_fact_as_dimension(const Plan& plan, bool is_left, const Fact<Code>& fact,
                             const Dictionary& dictionary, Doubts& doubts);

}  // namespace starmerge
