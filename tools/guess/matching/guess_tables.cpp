#include "tools/guess/matching/guesses.hpp"
#include "tools/guess/matching/reading_doubts.hpp"
#include "tools/merge/apply/apply.hpp"
#include "tools/merge/apply/renaming.hpp"
#include "tools/support/text/names.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// Levels of dimensions that do not pair. For a given matching also the degenerate keys, which
/// are otherwise spelled when their facts pair.
void weigh_other_spellings(Trial& trial) {
  const Correspondence& same = trial.same;
  const auto pairs = trial.dimension_pairs();
  const auto is_degenerate = [&](const InputColumn& one) {
    return one.kind == TableKind::fact && trial.guess.is_given &&
           has_level(trial.side(one.is_left).warehouse.facts[one.table].degenerate, one.name);
  };
  for (ColumnNumber left = 0; left < same.columns().size() && same[left].is_left; ++left) {
    if (!same[left].is_level && !is_degenerate(same[left])) continue;
    for (ColumnNumber right = left; right < same.columns().size(); ++right) {
      if (same[right].is_left) continue;
      const bool are_keys = is_degenerate(same[left]) && is_degenerate(same[right]);
      const bool are_paired =
          std::ranges::count(pairs, DimensionPair{same[left].table, same[right].table}) > 0;
      const bool are_namesakes = same[left].name == same[right].name && same.can_join(left, right);
      if (are_keys ? same.are_same(left, right) || are_namesakes
                   : same.are_same(left, right) && !are_paired)
        weigh_spelling(trial, left, right, are_keys || same[left].is_id || same[right].is_id,
                       !are_keys);
    }
  }
}

/// The columns with equal names that are different attributes: one of each attribute.
std::vector<ColumnNote> namesakes(const Correspondence& same) {
  std::map<Attribute, std::map<ColumnNumber, ColumnNumber>> attributes_by_name;
  for (ColumnNumber c = 0; c < same.columns().size(); ++c) {
    if (same[c].kind != TableKind::dimension) continue;
    attributes_by_name[same[c].name].try_emplace(same.members(c).front(), c);
  }
  std::vector<ColumnNote> findings;
  for (const auto& [name, attributes] : attributes_by_name) {
    if (attributes.size() < 2) continue;
    ColumnNote& finding = findings.emplace_back(ColumnNote{{}, "only the name is the same"});
    for (const auto& [first, column] : attributes) finding.columns.push_back(column);
  }
  return findings;
}

/// Adds the entries of `same` and `distinct` that give the trial's correspondence again.
void list_matches(Trial& trial, std::size_t listed_joins) {
  const Correspondence& same = trial.same;
  std::set<Attribute> overloaded;
  for (const auto& [columns, why] : namesakes(same)) {
    overloaded.insert(same[columns[0]].name);
    trial.guess.take({.distinct = {entry_for(same, columns)}}, "", why);
  }
  for (const auto& [columns, why] : std::span(same.joins).subspan(listed_joins)) {
    // Equal names match without being listed, unless that name has several meanings.
    const Attribute& name = same[columns[0]].name;
    if (name != same[columns[1]].name || overloaded.contains(name))
      trial.guess.take({.same = {entry_for(same, columns)}}, "", why);
  }
}

void explain_matches(Trial& trial) {
  Correspondence& same = trial.same;
  Guess& guess = trial.guess;
  using found::Relation;
  const auto add = [&](Findings& findings, Relation::Kind kind, const ColumnNote& note) {
    findings.push_back({{}, Relation{kind, full_names(same, note.columns), note.why}});
  };
  for (const ColumnNote& join : same.joins) {
    const InputColumn& a = same[join.columns[0]];
    const InputColumn& b = same[join.columns[1]];
    const bool pairs_other_names =
        a.is_id && b.is_id && plain_name(a.table_name) != plain_name(b.table_name);
    if (a.name == b.name && !pairs_other_names) continue;
    const bool is_respelled = !pairs_other_names && plain_name(a.name) == plain_name(b.name);
    add(guess.reasons, is_respelled ? Relation::respelled : Relation::same, join);
  }
  for (const ColumnNote& apart : namesakes(same)) add(guess.reasons, Relation::distinct, apart);
  std::set<std::vector<ColumnNumber>> seen;
  for (const ColumnNote& maybe : same.suggestions) {
    const ColumnNumber a = maybe.columns[0];
    const ColumnNumber b = maybe.columns[1];
    if (same.are_same(a, b) || !same.can_join(a, b) || !seen.insert(maybe.columns).second) continue;
    add(guess.suggestions, Relation::suggested, maybe);
    Guess::offer(guess.suggested_entries, {.same = {entry_for(same, maybe.columns)}}, maybe.why);
  }
}

/// Notes by their attributes what was found of columns.
void weigh_attributes(Trial& trial, const std::vector<ColumnNumber>& untested) {
  const Correspondence& same = trial.same;
  Guess& guess = trial.guess;
  const Levels attributes = internal_names(same);
  for (ColumnNumber column = 0; column < attributes.size(); ++column) {
    if (same[column].kind == TableKind::dimension)
      guess.first_columns.emplace(attributes[column], same[column].full_name());
  }
  for (const ColumnNumber level : untested)
    guess.untested_levels[attributes[level]] = entry_for(same, {level, same.members(level).back()});
  for (const ColumnNumber column : trial.confirmed)
    guess.confirmed_attributes.insert(attributes[column]);
  for (const ColumnNumber column : trial.accepted_as_written)
    guess.accepted_as_written.insert(attributes[column]);
  Steps known = guess.options.never_below;
  for (const auto* listed : {&guess.matching.below, &guess.matching.never_below}) {
    for (const entry::RollUp& one : *listed) known.merge(steps_named(same, attributes, one));
  }
  suggest_roll_ups(trial, attributes, known);
}

}  // namespace

void guess_tables(const Source& left, const Source& right, Guess& guess, Dictionary& dictionary) {
  Trial trial(left, right, guess, dictionary);
  take_in_given_matching(trial);
  const std::size_t listed_joins = trial.same.joins.size();
  std::vector<FactVerdict> verdicts;
  if (guess.is_given) {
    for (const DimensionPair& pair : trial.dimension_pairs()) decide_members(trial, pair, nullptr);
  } else {
    for (const auto& [pair, linkage] : pair_dimensions(trial))
      decide_members(trial, pair, &linkage);
    match_across_dimensions(trial);
    verdicts = pair_facts(trial);
  }
  ask_about_pairing(trial);
  weigh_other_spellings(trial);
  const std::vector<ColumnNumber> untested = weigh_numbered_levels(trial);
  explain_matches(trial);
  for (const Source* side : {&left, &right})
    std::ranges::move(doubts_from_reading(*side), std::back_inserter(guess.doubts));
  weigh_attributes(trial, untested);
  if (guess.is_given) return;
  list_matches(trial, listed_joins);
  Plan plan = renamed_plan(trial, guess.options);
  for (const entry::AddedLink& link : guess.matching.links) apply_link(link, plan);
  follow_verdicts(verdicts, plan, guess, dictionary);
}

}  // namespace starmerge
