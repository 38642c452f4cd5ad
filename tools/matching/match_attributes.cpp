#include <fmt/format.h>

#include "tools/matching/matcher.hpp"
#include "tools/text/names.hpp"

namespace starmerge {
namespace {

/// The columns of one side of a pair that are the same as no column of the other.
std::vector<ColumnNumber> unmatched_in(const Matcher& matcher, const DimensionPair& pair,
                                       bool is_left) {
  auto columns = matcher.columns_of(is_left, is_left ? pair.left : pair.right);
  std::erase_if(columns,
                [&](ColumnNumber column) { return matcher.counterpart(pair, column).has_value(); });
  return columns;
}

std::optional<Clue> clue_from_overlap(Matcher& matcher, const InputColumn& a,
                                      const InputColumn& b) {
  if (!matcher.values.is_text(*a.cells) || !matcher.values.is_text(*b.cells)) return std::nullopt;
  const Overlap overlap = matcher.values.overlap(*a.cells, *b.cells);
  if (overlap.shared == 0) return std::nullopt;
  const std::string why =
      fmt::format("{} of {} values tested are in both", overlap.shared, overlap.tested);
  if (are_related(a.name, b.name)) {
    return Clue{2 * overlap.shared >= overlap.tested ? 2 : 0, "the names are alike and " + why};
  }
  if (!overlap.is_large()) return std::nullopt;
  return Clue{overlap.shared > 1 ? 1 : 0, why};
}

/// Whether columns of one name in dimensions that do not pair mean the same.
bool means_the_same(Matcher& matcher, const InputColumn& a, const InputColumn& b) {
  if (!matcher.is_automatic) return true;
  // Two ids that mean the same were paired already.
  if (a.is_id && b.is_id) return false;
  const Overlap overlap = matcher.values.overlap(*a.cells, *b.cells);
  if (is_generic(a.name)) return overlap.is_text && overlap.is_large();
  const bool is_told_apart = overlap.is_text && overlap.tested >= 8 && overlap.shared == 1;
  return !is_told_apart;
}

void join_equal_names(Matcher& matcher) {
  Correspondence& same = matcher.same;
  std::map<std::string, std::vector<ColumnNumber>> by_name;
  for (ColumnNumber b = 0; b < same.columns().size(); ++b) {
    if (same[b].kind != TableKind::dimension) continue;
    std::vector<ColumnNumber>& earlier = by_name[matcher.comparable(same[b].name)];
    for (const ColumnNumber a : earlier) {
      if (same.are_same(a, b) || !same.can_join(a, b)) continue;
      if (means_the_same(matcher, same[a], same[b])) same.join(a, b, "the names are the same");
    }
    earlier.push_back(b);
  }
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

/// Levels of other names in dimensions that do not pair. Shared words prove nothing there, since
/// districts are named after cities.
void suggest_overlapping_levels(Matcher& matcher) {
  Correspondence& same = matcher.same;
  const auto clue_for = [&](ColumnNumber a, ColumnNumber b) -> std::optional<Clue> {
    const bool are_partners =
        same.are_same(matcher.id_of(true, same[a].table), matcher.id_of(false, same[b].table));
    if (are_partners || (same[a].is_id && same[b].is_id)) return std::nullopt;
    const Overlap overlap = matcher.values.overlap(*same[a].cells, *same[b].cells);
    if (!overlap.is_text || !overlap.is_large()) return std::nullopt;
    const bool is_named = same[same.members(b).front()].is_left;
    if (is_named && a > same.members(b).front()) return std::nullopt;
    return Clue{0,
                fmt::format("{} of {} values tested are in both", overlap.shared, overlap.tested)};
  };
  join_best(same, levels_on(same, true), levels_on(same, false), clue_for);
}

}  // namespace

void match_names_within_pairs(Matcher& matcher) {
  for (const DimensionPair& pair : matcher.dimension_pairs()) {
    join_by_name(matcher, matcher.columns_of(true, pair.left),
                 matcher.columns_of(false, pair.right));
  }
}

void match_values_within(Matcher& matcher, const DimensionPair& pair, const RowPairs& shared_rows) {
  Correspondence& same = matcher.same;
  const auto clue_for = [&](ColumnNumber a, ColumnNumber b) -> std::optional<Clue> {
    const Agreement agreement = agreement_of(*same[a].cells, *same[b].cells, shared_rows);
    // Where rows can be compared, they outweigh any overlap, as of birth and home countries.
    if (agreement.is_low()) return std::nullopt;
    const bool is_related = are_related(same[a].name, same[b].name);
    const auto by_rows =
        clue_from_rows(agreement, is_related, matcher.values.is_text(*same[a].cells));
    if (by_rows && by_rows->rank > 0) return Clue{by_rows->rank + 2, by_rows->why};
    if (auto by_values = clue_from_overlap(matcher, same[a], same[b])) return by_values;
    return !by_rows && is_related ? Clue{0, "the names are alike"} : by_rows;
  };
  const auto ties = join_best(same, unmatched_in(matcher, pair, true),
                              unmatched_in(matcher, pair, false), clue_for);
  same.suggestions.insert(same.suggestions.end(), ties.begin(), ties.end());
}

void match_across_dimensions(Matcher& matcher) {
  join_equal_names(matcher);
  if (matcher.is_automatic) suggest_overlapping_levels(matcher);
}

}  // namespace starmerge
