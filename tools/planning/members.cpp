#include "tools/planning/members.hpp"

#include "tools/decisions/matching_file.hpp"
#include "tools/decisions/versions.hpp"
#include "tools/matching/dates.hpp"
#include "tools/premises/premises.hpp"

namespace starmerge {
namespace {

/// Ids, keys and days first, since they decide which rows can be compared.
void weigh_spellings(Matcher& matcher, Decisions& decisions, const DimensionPair& pair,
                     const std::optional<MemberKey>& key) {
  std::set<ColumnNumber> done;
  const auto weigh = [&](ColumnNumber left, ColumnNumber right, bool are_keys) {
    if (done.insert(left).second) weigh_spelling(matcher, decisions, left, right, are_keys);
  };
  const ColumnNumber left_id = matcher.id_of(true, pair.left);
  const ColumnNumber right_id = matcher.id_of(false, pair.right);
  for (std::size_t i = 0; key && i < key->left.size(); ++i)
    weigh(key->left[i], key->right[i], true);
  const auto* left_day = day_column(matcher.dimension_of(left_id), matcher.values);
  const auto* right_day =
      left_day == nullptr ? nullptr : day_column(matcher.dimension_of(right_id), matcher.values);
  if (right_day != nullptr) {
    weigh(matcher.same.find(true, TableKind::dimension, pair.left, left_day->name),
          matcher.same.find(false, TableKind::dimension, pair.right, right_day->name), true);
  }
  if (!key) weigh(left_id, right_id, true);

  const RowPairs rows = matcher.shared_rows(pair);
  for (const ColumnNumber left : matcher.columns_of(true, pair.left)) {
    const auto right = matcher.counterpart(pair, left);
    if (!right || left == left_id) continue;
    const Agreement agreement =
        agreement_of(*matcher.same[left].cells, *matcher.same[*right].cells, rows);
    if (agreement.equal < agreement.compared || !agreement.is_telling()) weigh(left, *right, false);
  }
}

std::optional<MemberKey> listed_key(const Matcher& matcher, const Decisions& decisions,
                                    const DimensionPair& pair) {
  const auto lines = lines_about(pair, "keys", matcher, decisions);
  if (lines.size() > 1)
    throw Refusal(lines[1].place(), "the dimension has a key already", "Remove one of the two");
  return lines.empty() ? std::nullopt : std::optional(key_in_line(lines[0], matcher));
}

}  // namespace

std::optional<Rekeyed> decide_members(Matcher& matcher, Decisions& decisions,
                                      const DimensionPair& pair,
                                      std::vector<std::pair<ColumnNumber, Row>>& unknown) {
  const MemberKey ids{{matcher.id_of(true, pair.left)}, {matcher.id_of(false, pair.right)}};
  std::optional<MemberKey> key = listed_key(matcher, decisions, pair);
  if (!key) key = declared_key(matcher, pair);
  weigh_spellings(matcher, decisions, pair, key);
  find_unknown_members(matcher, decisions, pair);
  if (!key) {
    weigh_identity(matcher, decisions, pair);
    key = listed_key(matcher, decisions, pair);
  }
  if (key && key->left == ids.left && key->right == ids.right) key.reset();

  bool have_unknowns_other_ids = false;
  for (const auto& [left, right] : unknown_rows(matcher, pair, decisions)) {
    if (left != no_row) unknown.emplace_back(ids.left[0], left);
    if (right != no_row) unknown.emplace_back(ids.right[0], right);
    have_unknowns_other_ids |=
        left != no_row && right != no_row &&
        (*matcher.same[ids.left[0]].cells)[left] != (*matcher.same[ids.right[0]].cells)[right];
  }
  std::optional<Rekeyed> rekeyed;
  if (key || have_unknowns_other_ids) {
    find_references(matcher, decisions, pair);
    rekeyed = rekey(matcher, pair, key.value_or(ids), decisions);
  }
  if (matcher.is_automatic) {
    std::vector<ColumnNumber> lone = matcher.columns_of(true, pair.left);
    std::erase_if(
        lone, [&](ColumnNumber column) { return matcher.counterpart(pair, column).has_value(); });
    match_values_within(matcher, pair, matcher.shared_rows(pair));
    for (const ColumnNumber left : lone) {
      if (const auto right = matcher.counterpart(pair, left))
        weigh_spelling(matcher, decisions, left, *right, false);
    }
  }
  weigh_vocabulary(matcher, decisions, pair);

  find_history(matcher, decisions, pair, key);
  for (const JsonObject& line : lines_about(pair, "versions", matcher, decisions)) {
    const History history = history_in_line(line, matcher);
    apply_repair(repair_of(history, matcher), history, matcher);
  }
  return key ? rekeyed : std::nullopt;
}

}  // namespace starmerge
