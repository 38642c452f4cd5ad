#include "tools/guess/matching/guesses.hpp"
#include "tools/merge/apply/apply.hpp"
#include "tools/merge/apply/spellings.hpp"

namespace starmerge {
namespace {

/// Drops each guess that is about the same thing as one of the user's entries.
template <class Entry, class Subject>
void drop_overruled(std::vector<Entry>& entries, Subject subject_of) {
  std::set<std::invoke_result_t<Subject, Entry>> decided;
  for (const Entry& one : entries) {
    if (!one.note.is_guess) decided.insert(subject_of(one));
  }
  std::erase_if(entries, [&](const Entry& one) {
    return one.note.is_guess && decided.contains(subject_of(one));
  });
}

/// Drops the guesses in `same` that the user's entries contradict.
void drop_overruled_joins(Trial& trial) {
  Matching& matching = trial.guess.matching;
  Correspondence same(trial.left.warehouse, trial.right.warehouse);
  std::vector<entry::Columns> standing;
  for (const bool of_guesses : {false, true}) {
    for (const entry::Columns& one : matching.distinct) {
      if (one.note.is_guess == of_guesses) keep_listed_apart(same, one);
    }
    for (const entry::Columns& one : matching.same) {
      if (one.note.is_guess != of_guesses) continue;
      if (join_listed(same, one)) {
        standing.push_back(one);
      } else if (!of_guesses) {
        throw contradiction_in(one);
      }
    }
  }
  matching.same = std::move(standing);
}

void note_what_the_user_settles(Trial& trial) {
  const Correspondence& same = trial.same;
  const Matching& matching = trial.guess.matching;
  auto& tables = trial.guess.confirmed_tables;
  for (const entry::Columns& one : matching.same) {
    if (!one.note.is_guess) trial.confirmed.push_back(columns_in(same, one).front());
  }
  for (const entry::Columns& one : matching.distinct) {
    for (const ColumnNumber a : columns_named(same, one.left, one.note, "left")) {
      for (const ColumnNumber b : columns_named(same, one.right, one.note, "right")) {
        if (!one.note.is_guess && same[a].is_id && same[b].is_id)
          tables.emplace(same[a].table_name, same[b].table_name);
      }
    }
  }
  for (const entry::Spelling& one : matching.spellings) {
    if (!one.map && one.as == "written")
      std::ranges::copy(columns_in(same, one), std::back_inserter(trial.accepted_as_written));
  }
  for (const entry::Facts& one : matching.facts) {
    if (!one.note.is_guess) tables.emplace(one.left, one.right);
  }
}

}  // namespace

void take_in_given_matching(Trial& trial) {
  Matching& matching = trial.guess.matching;
  if (trial.guess.is_given) {
    drop_overruled_joins(trial);
    match_names(trial, matching);
    drop_overruled(matching.keys, [&](const entry::Key& one) {
      return pair_named(trial, one.dimension, one.note);
    });
  } else {
    match_as_listed(trial.same, matching);
  }
  drop_overruled(matching.facts,
                 [](const entry::Facts& one) { return std::pair(one.left, one.right); });
  note_what_the_user_settles(trial);
  for (const entry::Spelling& one : matching.spellings) respell(trial, one);
}

}  // namespace starmerge
