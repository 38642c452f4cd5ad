#include <fmt/format.h>

#include "tools/matching/dates.hpp"
#include "tools/matching/matcher.hpp"
#include "tools/text/names.hpp"

namespace starmerge {
namespace {

constexpr std::size_t most_sampled_members = 200;

/// What the columns other than the ids say about whether two dimensions have the same members.
struct Likeness {
  /// Columns of one name that is not generic, or whose words overlap.
  std::size_t alike = 0;
  /// Columns of one name that disagree on the shared ids.
  std::size_t at_odds = 0;
  /// Whether two columns of words, of any names, agree on the shared ids.
  bool rows_agree = false;
  /// Whether two columns of words have mostly the same values, in whatever rows.
  bool words_overlap = false;
};

Likeness likeness_of(Matcher& matcher, const InputColumn& left_id, const InputColumn& right_id) {
  const RowPairs rows = rows_with_same_key({left_id.cells}, {right_id.cells}, most_sampled_members);
  Likeness likeness;
  std::vector<std::pair<const InputColumn*, std::string>> rights;
  for (const ColumnNumber b : matcher.columns_of(false, right_id.table)) {
    if (!matcher.same[b].is_id)
      rights.emplace_back(&matcher.same[b], plain_name(matcher.same[b].name));
  }
  for (const ColumnNumber a : matcher.columns_of(true, left_id.table)) {
    const InputColumn& left = matcher.same[a];
    if (left.is_id) continue;
    const std::string name = plain_name(left.name);
    for (const auto& [right, right_name] : rights) {
      const Agreement agreement = agreement_of(*left.cells, *right->cells, rows);
      likeness.rows_agree |=
          agreement.is_high() && agreement.telling > 0 && matcher.values.is_text(*left.cells);
      const Overlap overlap = matcher.values.overlap(*left.cells, *right->cells);
      likeness.words_overlap |= overlap.is_text && overlap.is_large() && overlap.shared > 1;
      if (name != right_name) continue;
      if (agreement.is_low()) {
        ++likeness.at_odds;
      } else if (!is_generic(name) || (overlap.is_text && overlap.is_large())) {
        ++likeness.alike;
      }
    }
  }
  return likeness;
}

bool has_business_key(const Matcher& matcher, const InputColumn& id) {
  return (id.is_left ? matcher.left : matcher.right).business_keys.contains(id.table_name);
}

/// Whether one id is a level of the other dimension, as a month is of days. Such two do not pair.
bool is_upper_level_of(const Matcher& matcher, const InputColumn& id, const InputColumn& other) {
  return !is_generic(id.name) &&
         std::ranges::any_of(matcher.columns_of(other.is_left, other.table), [&](ColumnNumber c) {
           return !matcher.same[c].is_id && plain_name(matcher.same[c].name) == plain_name(id.name);
         });
}

std::optional<Clue> clue_from_names(const Matcher& matcher, const InputColumn& a,
                                    const InputColumn& b) {
  if (matcher.comparable(a.name) != matcher.comparable(b.name)) return std::nullopt;
  if (table_stem(a.table_name) == table_stem(b.table_name)) {
    return Clue{7, "the dimensions and their ids have the same names"};
  }
  if (matcher.is_automatic && is_generic(a.name)) return std::nullopt;
  return Clue{a.name == b.name ? 6 : 5, "the ids have the same name"};
}

std::optional<Clue> clue_from_members(Matcher& matcher, const InputColumn& a,
                                      const InputColumn& b) {
  if (is_upper_level_of(matcher, a, b) || is_upper_level_of(matcher, b, a)) return std::nullopt;
  const bool tables_alike = table_stem(a.table_name) == table_stem(b.table_name);
  const Overlap ids = matcher.values.overlap(*a.cells, *b.cells);
  const bool same_id = plain_name(a.name) == plain_name(b.name);
  const auto is_calendar = [&](const InputColumn& id) {
    return day_column((id.is_left ? matcher.left : matcher.right).warehouse.dimensions[id.table],
                      matcher.values) != nullptr;
  };
  auto calendars = is_calendar(a) && is_calendar(b)
                       ? std::optional(Clue{tables_alike ? 4 : 1, "both are calendars"})
                       : std::nullopt;
  if (!tables_alike && !same_id && ids.shared == 0) return calendars;
  const Likeness likeness = likeness_of(matcher, a, b);
  const bool is_alike = likeness.alike > likeness.at_odds;
  if (tables_alike &&
      (likeness.rows_agree || (ids.is_text && ids.is_large()) || is_alike ||
       likeness.words_overlap || has_business_key(matcher, a) || has_business_key(matcher, b))) {
    return Clue{4, "the dimensions have the same name, and their columns or values fit"};
  }
  if (likeness.rows_agree && likeness.at_odds <= likeness.alike) {
    return Clue{3, "the rows with the same id agree"};
  }
  const std::string shared =
      fmt::format("{} of {} ids tested are on both sides", ids.shared, ids.tested);
  if (ids.is_text && ids.is_large() && ids.shared > 2 && likeness.at_odds == 0)
    return Clue{2, shared};
  if (calendars) return calendars;
  if (tables_alike) return Clue{0, "the dimensions have the same name"};
  if (same_id && likeness.at_odds == 0) return Clue{0, "the ids have the same name"};
  return std::nullopt;
}

/// With nothing else to merge on, the only two ids that have one name and nothing against them
/// must be what the user means.
void pair_as_last_resort(Matcher& matcher) {
  std::vector<ColumnNote>& suggestions = matcher.same.suggestions;
  if (suggestions.size() != 1 || !matcher.dimension_pairs().empty()) return;
  const ColumnNumber a = suggestions[0].columns[0];
  const ColumnNumber b = suggestions[0].columns[1];
  if (plain_name(matcher.same[a].name) != plain_name(matcher.same[b].name)) return;
  matcher.same.join(a, b, "the ids have the same name, and no other dimensions pair");
  suggestions.clear();
}

}  // namespace

void pair_dimensions(Matcher& matcher) {
  Correspondence& same = matcher.same;
  std::array<std::vector<ColumnNumber>, 2> ids;
  for (ColumnNumber column = 0; column < same.columns().size(); ++column) {
    if (same[column].is_id) ids.at(same[column].is_left ? 0 : 1).push_back(column);
  }
  same.questions = join_best(same, ids[0], ids[1], [&](ColumnNumber a, ColumnNumber b) {
    return clue_from_names(matcher, same[a], same[b]);
  });
  if (!matcher.is_automatic || !same.questions.empty()) return;
  same.questions = join_best(same, ids[0], ids[1], [&](ColumnNumber a, ColumnNumber b) {
    return clue_from_members(matcher, same[a], same[b]);
  });
  if (same.questions.empty()) pair_as_last_resort(matcher);
}

}  // namespace starmerge
