#include <ranges>

#include <fmt/format.h>

#include "tools/guess/evidence/excerpts.hpp"
#include "tools/guess/matching/guesses.hpp"
#include "tools/merge/apply/listed_columns.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

using Ids = std::vector<ColumnNumber>;

/// Offers the first two of the pairs of ids, and to be asked about the others.
void offer_pairs(const Trial& trial, const std::vector<Ids>& pairs, Doubt& doubt) {
  const Correspondence& same = trial.same;
  PossibleAnswer neither{pairs.size() > 1 ? "Neither is so" : "They are different things", {}};
  std::set<ColumnNumber> shown;
  for (const Ids& ids : pairs | std::views::take(2)) {
    doubt.answers.push_back(
        {fmt::format("The left's {} is the right's {}", brief_name(same[ids[0]].table_name),
                     brief_name(same[ids[1]].table_name)),
         {.same = {entry_for(same, ids)}}});
    neither.entries.distinct.push_back(entry_for(same, ids));
    shown.insert(ids.begin(), ids.end());
  }
  for (const ColumnNumber id : shown)
    doubt.rows =
        doubt.rows + first_rows((same[id].is_left ? "left " : "right ") + same[id].table_name,
                                trial.dimension_of(id).table, trial.dictionary);
  if (pairs.size() > 2 || trial.guess.has_tied_pairings)
    doubt.answers.push_back(std::move(neither));
}

Doubt doubt_of_tie(const Trial& trial) {
  const Correspondence& same = trial.same;
  std::vector<Ids> rivals;
  const Ids& first = same.questions[0].columns;
  for (const ColumnNote& one : same.questions) {
    if (one.columns[0] == first[0] || one.columns[1] == first[1]) rivals.push_back(one.columns);
  }
  Doubt doubt{.topic = Topic::pairing,
              .table = same[first[0]].table_name,
              .what = "the evidence is equal for two ways to pair the dimensions",
              .stops = true};
  offer_pairs(trial, rivals, doubt);
  const bool is_left = rivals.back()[0] != first[0];
  const Dimension<Code>& one = trial.dimension_of(first[is_left ? 0 : 1]);
  const Dimension<Code>& copy = trial.dimension_of(rivals.back()[is_left ? 0 : 1]);
  if (trial.side(is_left).is_bare &&
      std::ranges::is_permutation(one.table.names(), copy.table.names())) {
    entry::TableRole part{.part_of = one.name};
    (is_left ? part.left : part.right) = copy.name;
    doubt.answers.insert(
        doubt.answers.begin(),
        {fmt::format("All are one dimension: {} and {} are copies of it, one for each role",
                     brief_name(one.name), brief_name(copy.name)),
         {.tables = {part}}});
  }
  return doubt;
}

Doubt doubt_of_no_pair(const Trial& trial) {
  const Correspondence& same = trial.same;
  std::multimap<std::size_t, Ids, std::greater<>> by_likeness;
  for (const ColumnNumber a : same.ids(true)) {
    for (const ColumnNumber b : same.ids(false)) {
      if (same.can_join(a, b))
        by_likeness.emplace(
            shared_levels(trial.dimension_of(a).table.names(), trial.dimension_of(b).table.names())
                .size(),
            Ids{a, b});
    }
  }
  std::vector<Ids> pairs;
  for (const auto& [likeness, ids] : by_likeness) pairs.push_back(ids);
  Doubt doubt{
      .topic = Topic::pairing,
      .table = "dimensions",
      .what = "nothing pairs, since no names and no values show that both sides have one of them",
      .stops = true};
  offer_pairs(trial, pairs, doubt);
  for (const bool is_left : {true, false}) {
    const Source& side = trial.side(is_left);
    if (!side.is_bare || !side.warehouse.dimensions.empty() || side.warehouse.facts.empty())
      continue;
    entry::TableRole role{.is = "dimension"};
    const std::string& name = (is_left ? role.left : role.right) = side.warehouse.facts[0].name;
    doubt.answers.push_back({fmt::format("The {}'s {} is no fact, but a list of things",
                                         is_left ? "left" : "right", brief_name(name)),
                             {.tables = {role}}});
  }
  if (!same.ids(true).empty() || !same.ids(false).empty())
    doubt.answers.push_back({"The sides share no dimension: keep all tables side by side",
                             {.accepted = {{name_of(Topic::pairing)}}}});
  return doubt;
}

}  // namespace

void ask_about_pairing(Trial& trial) {
  trial.guess.has_tied_pairings = !trial.same.questions.empty();
  if (trial.guess.has_tied_pairings) {
    trial.guess.doubts.push_back(doubt_of_tie(trial));
  } else if (trial.dimension_pairs().empty() && trial.guess.matching.links.empty()) {
    // Without an answer to offer, the merge refuses the inputs.
    Doubt doubt = doubt_of_no_pair(trial);
    if (doubt.answers.size() == 1 && !trial.guess.matching.distinct.empty()) {
      // The user has ruled out every pair.
      trial.guess.take(doubt.answers[0].entries, doubt.table, "the sides share none");
    } else if (!doubt.answers.empty()) {
      trial.guess.doubts.push_back(std::move(doubt));
    }
  }
}

}  // namespace starmerge
