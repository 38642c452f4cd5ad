#include <fmt/format.h>

#include "model/dependency.hpp"
#include "tools/guess/matching/guesses.hpp"
#include "tools/merge/apply/listed_columns.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/wording.hpp"

// A level such as `category_id` may be a counter that each side started for itself.
namespace starmerge {
namespace {

/// Only the name tells such a key from a month or a floor, which count alike everywhere.
bool is_numbered(const Trial& trial, ColumnNumber column) {
  const InputColumn& one = trial.same[column];
  return (one.is_id || mentions(one.name, Words::key)) && trial.profile(column).is_counter() &&
         trial.profile(column).kind() == ValueKind::number;
}

bool can_complete(const Trial& trial, ColumnNumber column) {
  const Attribute& name = trial.same[column].name;
  return trial.same[column].is_level ||
         std::ranges::any_of(trial.dimension_of(column).weak, [&](const Step& tie) {
           return tie.lower == name || tie.upper == name;
         });
}

/// The columns of words that have one value for each value of the key, and nearly as many.
std::vector<Dependency<Code>> labels_of(const Trial& trial, ColumnNumber key) {
  const InputColumn& keys = trial.same[key];
  std::vector<Dependency<Code>> labels;
  for (const ColumnNumber column : trial.columns_of(keys.is_left, keys.table)) {
    const Profile& profile = trial.profile(column);
    if (trial.same[column].is_id || profile.kind() != ValueKind::text ||
        share_of(profile.values().size(), trial.profile(key).values().size()) < threshold::most)
      continue;
    auto label = dependency_in(trial.dimension_of(key).table, {keys.name, trial.same[column].name});
    if (label.is_functional()) labels.push_back(std::move(label));
  }
  return labels;
}

enum class KeysMean { the_same, other_things, unknown };

KeysMean compare_in_shared_rows(const Trial& trial, const InputColumn& left,
                                const InputColumn& right) {
  const DimensionPair pair{left.table, right.table};
  if (std::ranges::count(trial.dimension_pairs(), pair) == 0) return KeysMean::unknown;
  Agreement agreement{};
  for (const auto& [l, r] : trial.shared_rows(pair)) {
    if ((*left.cells)[l].empty() || (*right.cells)[r].empty()) continue;
    ++agreement.compared;
    agreement.equal += (*left.cells)[l] == (*right.cells)[r] ? 1 : 0;
  }
  if (agreement.compared > 0 && !agreement.is_low()) return KeysMean::the_same;
  const double surprise = surprise_of(agreement.compared - agreement.equal, agreement.compared,
                                      threshold::chance_of_a_new_trait);
  return is_beyond_chance(surprise) ? KeysMean::other_things : KeysMean::unknown;
}

/// What a left and a right key column show of each other. A number with two labels is `example`.
KeysMean compare_keys(const Trial& trial, ColumnNumber left, ColumnNumber right,
                      std::string& example) {
  const KeysMean by_rows = compare_in_shared_rows(trial, trial.same[left], trial.same[right]);
  if (by_rows == KeysMean::the_same ||
      overlap_of(trial.profile(left), trial.profile(right)).shared == 0)
    return KeysMean::the_same;
  const auto right_labels = labels_of(trial, right);
  for (const auto& left_label : labels_of(trial, left)) {
    for (const auto& right_label : right_labels) {
      std::array<std::size_t, 2> by_agreement{};
      for (const Code key : trial.profile(left).sample()) {
        const std::string a = trial.text(left_label.image(key));
        const std::string b = trial.text(right_label.image(key));
        if (a.empty() || b.empty()) continue;
        ++by_agreement.at(folded(a) == folded(b) ? 1 : 0);
        if (example.empty())
          example = fmt::format(": {} is {} on the left and {} on the right",
                                in_quotes(trial.text(key)), in_quotes(a), in_quotes(b));
      }
      if (by_agreement[1] > by_agreement[0]) return KeysMean::the_same;
    }
  }
  return example.empty() ? by_rows : KeysMean::other_things;
}

/// Whether it is an attribute of both sides, of which nobody has said that they count alike.
bool needs_weighing(const Trial& trial, const std::vector<ColumnNumber>& members) {
  const Correspondence& same = trial.same;
  return !same[members.back()].is_left && same[members[0]].kind == TableKind::dimension &&
         std::ranges::count_if(members, [&](ColumnNumber c) { return same[c].is_id; }) < 2 &&
         std::ranges::none_of(
             trial.confirmed, [&](ColumnNumber c) { return same.are_same(c, members[0]); }) &&
         std::ranges::any_of(
             members, [&](ColumnNumber c) { return can_complete(trial, c); }) &&
         std::ranges::all_of(members, [&](ColumnNumber c) { return is_numbered(trial, c); });
}

}  // namespace

std::vector<ColumnNumber> weigh_numbered_levels(Trial& trial) {
  Correspondence& same = trial.same;
  std::vector<ColumnNumber> untested;
  for (ColumnNumber first = 0; first < same.columns().size() && same[first].is_left; ++first) {
    const std::vector<ColumnNumber> members = same.members(first);
    if (members[0] != first || !needs_weighing(trial, members)) continue;
    std::string example;
    std::set<KeysMean> verdicts;
    for (const ColumnNumber left : members) {
      for (const ColumnNumber right : members) {
        if (same[left].is_left && !same[right].is_left)
          verdicts.insert(compare_keys(trial, left, right, example));
      }
    }
    if (verdicts.contains(KeysMean::the_same)) continue;
    if (!verdicts.contains(KeysMean::other_things)) {
      untested.push_back(first);
    } else if (!trial.guess.is_given) {
      same.part_sides(first);
      trial.guess.reasons.push_back(
          {{.table = same[first].table_name},
           found::Decision{"each side numbered its own " + brief_name(same[first].name) +
                           ", so the two are kept apart"}});
    } else {
      trial.guess.doubts.push_back(
          {Topic::meaning, same[first].table_name,
           brief_name(same[first].name) + " seems to be a key that each side numbered for itself" +
               example,
           answers_about_meaning(entry_for(same, {first, members.back()}))});
    }
  }
  return untested;
}

void doubt_untested_levels(Guess& guess, const Merged<Code>& merged) {
  for (const auto& [level, columns] : guess.untested_levels) {
    std::string table;
    std::size_t cells = 0;
    for (const Completion& completion : merged.log.completions) {
      if (completion.roll_up.lower != level) continue;
      table = find_by_id(merged.warehouse, completion.dimension)->name;
      cells += completion.cells.size();
    }
    if (cells > 0)
      guess.doubts.push_back(
          {Topic::meaning, table,
           fmt::format(
               "{} completed through {}, which holds running numbers, and nothing shows that equal numbers mean the same on both sides",
               counted(cells, "cell was", "cells were"), brief_name(level)),
           answers_about_meaning(columns)});
  }
}

}  // namespace starmerge
