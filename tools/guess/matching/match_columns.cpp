#include <cmath>

#include <fmt/format.h>

#include "tools/guess/matching/guesses.hpp"
#include "tools/merge/apply/best_matches.hpp"
#include "tools/support/text/names.hpp"

namespace starmerge {
namespace {

/// What speaks for two columns, from the weakest to the strongest.
enum class Ground { suggestion, shared_words, name_against_rows, rows, name_and_rows };

Clue clue_on(Ground ground, NameLikeness names, double share, std::string why) {
  return {{static_cast<double>(ground), static_cast<double>(names), share}, std::move(why)};
}

std::string shared_values(const ValueOverlap& overlap) {
  return fmt::format("{} of {} values tested are in both", overlap.shared, overlap.tested);
}

std::optional<Clue> clue_from_rows(const Comparison& tables, const Agreement& agreement) {
  if (!agreement.is_high()) return std::nullopt;
  const NameLikeness names = tables.names(agreement.columns);
  const bool are_words = tables.are_words(agreement.columns);
  // That two columns have the same words at all is a surprise. Small numbers agree by accident.
  const bool is_enough =
      names == NameLikeness::related
          ? are_words || agreement.values > 1
          : agreement.values > 1 &&
                (are_words ? is_beyond_chance(agreement.surprise() -
                                              static_cast<double>(agreement.values) *
                                                  std::log(threshold::chance_of_a_shared_word))
                           : is_beyond_chance(agreement.surprise(), tables.left.width()));
  if (!is_enough && !are_words && agreement.values < 2) return std::nullopt;
  return clue_on(is_enough ? Ground::rows : Ground::suggestion, names, agreement.share(),
                 fmt::format("they agree in {} of {} shared rows tested", agreement.equal,
                             agreement.compared));
}

std::optional<Clue> clue_from_words(const Comparison& tables, const ColumnPair& pair) {
  if (!tables.are_words(pair)) return std::nullopt;
  const ValueOverlap& overlap = tables.overlap(pair);
  const NameLikeness names = tables.names(pair);
  const bool is_enough = names == NameLikeness::related
                             ? overlap.share() >= threshold::most
                             : overlap.share() > threshold::most && overlap.shared > 1;
  if (!is_enough) return std::nullopt;
  return clue_on(Ground::shared_words, names, overlap.share(), shared_values(overlap));
}

/// `agreement` is null if the two differ in all rows.
std::optional<Clue> clue_for_columns(const Comparison& tables, const ColumnPair& pair,
                                     const Agreement* agreement) {
  const NameLikeness names = tables.names(pair);
  // Rows outweigh any overlap of values, as of birth and home countries.
  const bool do_rows_differ = agreement == nullptr || agreement->is_low();
  if (names >= NameLikeness::alike) {
    return clue_on(do_rows_differ ? Ground::name_against_rows : Ground::name_and_rows, names, 0,
                   names == NameLikeness::equal ? "the names are equal"
                                                : "the names differ only in case or spacing");
  }
  if (do_rows_differ) return std::nullopt;
  auto by_rows = clue_from_rows(tables, *agreement);
  if (by_rows && by_rows->rank[0] > 0) return by_rows;
  if (auto by_words = clue_from_words(tables, pair)) return by_words;
  if (by_rows || names == NameLikeness::none) return by_rows;
  return clue_on(Ground::suggestion, names, 0, "the names are alike");
}

/// The words that two columns share, if both hold words.
ValueOverlap shared_words(const Trial& trial, ColumnNumber a, ColumnNumber b) {
  const Profile& left = trial.profile(a);
  const Profile& right = trial.profile(b);
  const bool are_words = left.kind() == ValueKind::text && right.kind() == ValueKind::text;
  return are_words ? overlap_of(left, right) : ValueOverlap{};
}

/// More than one word, since unrelated columns share `Unknown`.
bool is_large(const ValueOverlap& overlap) {
  return overlap.share() > threshold::most && (overlap.shared > 1 || overlap.tested == 1);
}

/// Whether a dimension would gain a column from another, through a roll-up that only that one's
/// rows suggest. Places lie in one another wherever they are listed.
bool would_spread_a_pattern(const Trial& trial, ColumnNumber from, ColumnNumber to) {
  const Source& side = trial.side(trial.same[from].is_left);
  const Attribute& name = trial.same[from].name;
  const auto is_a_place = [](const Attribute& column) {
    return std::ranges::any_of(kinds_of_place, [&](Words kind) { return mentions(column, kind); });
  };
  if ((!side.is_bare && !side.is_result) || trial.same[from].is_id) return false;
  return std::ranges::any_of(
      above(roll_ups(trial.dimension_of(from)), name), [&](const Attribute& upper) {
        const auto is_it = [&](const Attribute& own) {
          return plain_name(own) == plain_name(upper);
        };
        return !(is_a_place(name) && is_a_place(upper)) &&
               std::ranges::none_of(trial.dimension_of(to).table.names(), is_it);
      });
}

/// Whether columns of one name in dimensions that do not pair mean the same.
bool mean_the_same(const Trial& trial, ColumnNumber a, ColumnNumber b) {
  // Two ids that mean the same were paired already.
  if (trial.same[a].is_id && trial.same[b].is_id) return false;
  for (const ColumnNumber x : trial.same.members(a)) {
    for (const ColumnNumber y : trial.same.members(b)) {
      if (would_spread_a_pattern(trial, x, y) || would_spread_a_pattern(trial, y, x)) return false;
    }
  }
  const ValueOverlap overlap = shared_words(trial, a, b);
  if (is_among(trial.same[a].name, Words::generic)) return is_large(overlap);
  return overlap.shared != 1 || overlap.tested < threshold::words_that_tell_apart;
}

/// The first column of each attribute that is a level on this side.
std::vector<ColumnNumber> levels_on(const Correspondence& same, bool is_left) {
  std::vector<ColumnNumber> levels;
  std::set<ColumnNumber> seen;
  for (ColumnNumber column = 0; column < same.columns().size(); ++column) {
    if (same[column].is_left != is_left || !same[column].is_level) continue;
    if (seen.insert(same.members(column).front()).second) levels.push_back(column);
  }
  return levels;
}

/// Shared words prove nothing between other dimensions, since districts are named after cities.
void suggest_overlapping_levels(Trial& trial) {
  Correspondence& same = trial.same;
  const auto clue_for = [&](ColumnNumber a, ColumnNumber b) -> std::optional<Clue> {
    const bool are_partners =
        same.are_same(trial.id_of(true, same[a].table), trial.id_of(false, same[b].table));
    const ColumnNumber first = same.members(b).front();
    if (are_partners || same[a].is_id || same[b].is_id || (same[first].is_left && a > first))
      return std::nullopt;
    const ValueOverlap overlap = shared_words(trial, a, b);
    return is_large(overlap) ? std::optional(Clue{{}, shared_values(overlap)}) : std::nullopt;
  };
  join_best(same, levels_on(same, true), levels_on(same, false), clue_for);
}

}  // namespace

void match_columns(Trial& trial, const Comparison& tables, ColumnNumber first_left,
                   ColumnNumber first_right, const RowPairs& rows,
                   const std::function<bool(ColumnNumber, ColumnNumber)>& may_match) {
  Correspondence& same = trial.same;
  std::map<std::pair<std::size_t, std::size_t>, Agreement> agreements;
  for (const Agreement& one : tables.agreements(rows))
    agreements.emplace(std::pair(one.columns.left, one.columns.right), one);
  const auto clue_for = [&](ColumnNumber a, ColumnNumber b) -> std::optional<Clue> {
    if (!may_match(a, b)) return {};
    const ColumnPair pair{a - first_left, b - first_right};
    const auto found = agreements.find({pair.left, pair.right});
    return clue_for_columns(tables, pair, found == agreements.end() ? nullptr : &found->second);
  };
  const auto all_of_table = [&](ColumnNumber first) {
    return same.columns_of(same[first].is_left, same[first].kind, same[first].table);
  };
  const auto ties = join_best(same, all_of_table(first_left), all_of_table(first_right), clue_for);
  same.suggestions.insert(same.suggestions.end(), ties.begin(), ties.end());
}

void match_across_dimensions(Trial& trial) {
  Correspondence& same = trial.same;
  std::map<std::string, std::vector<ColumnNumber>> by_name;
  for (ColumnNumber b = 0; b < same.columns().size(); ++b) {
    if (same[b].kind != TableKind::dimension) continue;
    std::vector<ColumnNumber>& earlier = by_name[plain_name(same[b].name)];
    for (const ColumnNumber a : earlier) {
      if (same.are_same(a, b) || !same.can_join(a, b)) continue;
      if (mean_the_same(trial, a, b)) same.join(a, b, "the names are the same");
    }
    earlier.push_back(b);
  }
  suggest_overlapping_levels(trial);
}

}  // namespace starmerge
