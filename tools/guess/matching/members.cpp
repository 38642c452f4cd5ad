#include <fmt/ranges.h>

#include "tools/guess/matching/guesses.hpp"
#include "tools/merge/apply/listed_columns.hpp"
#include "tools/merge/apply/spellings.hpp"
#include "tools/merge/apply/versions.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// A pair of dimensions whose members are being decided.
struct MemberCase {
  Matcher& matcher;
  DimensionPair pair;
  Correspondence& same = matcher.same;
  ColumnNumber first_left = same.first_of(true, TableKind::dimension, pair.left);
  ColumnNumber first_right = same.first_of(false, TableKind::dimension, pair.right);
  MemberKey ids{{matcher.id_of(true, pair.left)}, {matcher.id_of(false, pair.right)}};
  const std::string& table = same[first_left].table_name;

  MemberKey columns_of(const Linkage& linkage) const {
    MemberKey key;
    for (const ColumnPair& one : linkage.key) {
      key.left.push_back(first_left + one.left);
      key.right.push_back(first_right + one.right);
    }
    return key;
  }

  void match_columns_in(const RowPairs& rows) const {
    match_columns(matcher, matcher.compare(pair), first_left, first_right, rows,
                  [](ColumnNumber /*left*/, ColumnNumber /*right*/) { return true; });
  }

  MemberKey take(const MemberKey& key, const std::string& why) const {
    matcher.plan.take({"keys",
                       {{"dimension", table},
                        {"left", names_json(same, key.left)},
                        {"right", names_json(same, key.right)}}},
                      table, why);
    return key;
  }
};

std::optional<MemberKey> listed_key(const MemberCase& it) {
  auto lines = lines_about(it.pair, "keys", it.matcher);
  if (std::ranges::any_of(lines, is_by_user)) std::erase_if(lines, std::not_fn(is_by_user));
  if (lines.size() > 1)
    throw Refusal(lines[1].place(), "the dimension has a key already", "Remove one of the two");
  if (lines.empty()) return std::nullopt;
  if (is_by_user(lines[0]))
    it.matcher.plan.confirmed_tables.emplace(it.table, it.same[it.first_right].table_name);
  return key_in_line(lines[0], it.matcher);
}

/// Another key, if the linkage has one; or none at all, if the ids are counters of strangers.
std::optional<MemberKey> guessed_key(const MemberCase& it, const Linkage& linkage) {
  if (const MemberKey key = it.columns_of(linkage); key != it.ids) {
    Levels names;
    for (const ColumnNumber column : key.left) names.push_back(brief_name(it.same[column].name));
    return it.take(key, fmt::format("each side has its own ids, and {} the same {}",
                                    counted(linkage.rows.size(), "member has", "members have"),
                                    fmt::join(names, ", ")));
  }
  if (!linkage.is_contradicted() || linkage.has_a_firm_witness() ||
      !it.matcher.profile(it.ids.left[0]).is_counter())
    return std::nullopt;
  const Comparison tables = it.matcher.compare(it.pair);
  const auto names = std::ranges::find_if(linkage.objectors, [&](const Agreement& one) {
    return tables.left[one.columns.left].names_its_rows() ||
           tables.right[one.columns.right].names_its_rows();
  });
  if (names == linkage.objectors.end() || tables.overlap(names->columns).share() >= threshold::most)
    return std::nullopt;
  return it.take({}, "each side numbered its own members, and equal numbers differ in " +
                         brief_name(tables.left.name(names->columns.left)) + ", so no rows fuse");
}

/// A row that had no id makes no claim to be another member. It takes that of the other side's row
/// with its name.
void match_rows_without_ids(const MemberCase& it, const Linkage& by_ids) {
  const Comparison tables = it.matcher.compare(it.pair);
  const auto name = std::ranges::find_if(by_ids.witnesses, [&](const Agreement& one) {
    return tables.left[one.columns.left].is_nearly_unique() && one.is_high();
  });
  if (name == by_ids.witnesses.end()) return;
  for (const bool is_left : {true, false}) {
    const InputColumn& own = it.same[(is_left ? it.ids.left : it.ids.right)[0]];
    const InputColumn& other = it.same[(is_left ? it.ids.right : it.ids.left)[0]];
    for (const Finding& finding : it.matcher.side(is_left).findings) {
      const auto* made_up = std::get_if<found::MadeUpIds>(&finding.evidence);
      if (made_up == nullptr || made_up->dimension != own.table_name) continue;
      const CellSet<Code> taken = values_in(*own.cells);
      Json map = Json::object();
      for (const auto& [left, right] : it.matcher.compare(it.pair).meet({name->columns}).rows) {
        const std::string id = it.matcher.text((*own.cells)[is_left ? left : right]);
        const Code other_id = (*other.cells)[is_left ? right : left];
        if (has_level(made_up->ids, id) && !taken.contains(other_id))
          map[id] = it.matcher.text(other_id);
      }
      if (map.empty()) continue;
      const std::string why =
          fmt::format("{} the id of the other side's row with the same {}",
                      counted(map.size(), "row without an id takes", "rows without an id take"),
                      brief_name(tables.left.name(name->columns.left)));
      apply_spelling(
          it.matcher.plan.take(
              {"spellings", {{is_left ? "left" : "right", own.full_name()}, {"map", map}}},
              it.table, why),
          it.matcher);
    }
  }
}

std::optional<MemberKey> decide_key(const MemberCase& it, const Linkage* linkage) {
  const MemberKey guess = linkage != nullptr ? it.columns_of(*linkage) : it.ids;
  const bool is_borne_out = linkage != nullptr && !linkage->is_contradicted();
  for (std::size_t i = 0; is_borne_out && i < guess.left.size(); ++i)
    it.same.join(guess.left[i], guess.right[i], "they identify the same members");
  it.match_columns_in(is_borne_out ? linkage->rows : RowPairs{});

  std::optional<MemberKey> key = listed_key(it);
  if (!key) {
    key = declared_key(it.matcher, it.pair);
    if (key) it.matcher.plan.confirmed_tables.emplace(it.table, it.same[it.first_right].table_name);
  }
  if (!key && linkage != nullptr) key = guessed_key(it, *linkage);
  const MemberKey& spelled = key ? *key : it.ids;
  for (std::size_t i = 0; i < spelled.left.size(); ++i)
    weigh_spelling(it.matcher, spelled.left[i], spelled.right[i], true);
  if (!key && linkage != nullptr) match_rows_without_ids(it, *linkage);
  return key == it.ids ? std::nullopt : key;
}

/// Says whether the two sides give theirs other ids.
bool note_unknown_members(const MemberCase& it,
                          std::vector<std::pair<ColumnNumber, Row>>& unknown) {
  bool have_other_ids = false;
  for (const auto& [left, right] : unknown_rows(it.matcher, it.pair)) {
    if (left != no_row) unknown.emplace_back(it.ids.left[0], left);
    if (right != no_row) unknown.emplace_back(it.ids.right[0], right);
    have_other_ids |=
        left != no_row && right != no_row &&
        (*it.same[it.ids.left[0]].cells)[left] != (*it.same[it.ids.right[0]].cells)[right];
  }
  return have_other_ids;
}

void weigh_other_columns(const MemberCase& it, const std::optional<MemberKey>& key) {
  const RowPairs rows = it.matcher.shared_rows(it.pair);
  for (const ColumnNumber left : it.matcher.columns_of(true, it.pair.left)) {
    const auto right = it.matcher.counterpart(it.pair, left);
    if (!right || it.same[left].is_id || (key && std::ranges::count(key->left, left) > 0)) continue;
    const auto is_same = [&](const auto& row) {
      return (*it.same[left].cells)[row.first] == (*it.same[*right].cells)[row.second];
    };
    // Many rows that are spelled alike vouch for the rest.
    if (rows.size() >= threshold::sampled_rows && std::ranges::all_of(rows, is_same)) continue;
    weigh_spelling(it.matcher, left, *right, false);
    weigh_vocabulary(it.matcher, left, *right, rows);
  }
}

}  // namespace

std::optional<Rekeyed> decide_members(Matcher& matcher, const DimensionPair& pair,
                                      const Linkage* linkage,
                                      std::vector<std::pair<ColumnNumber, Row>>& unknown) {
  const MemberCase it{matcher, pair};
  const std::optional<MemberKey> key = decide_key(it, linkage);
  find_unknown_members(matcher, pair);
  std::optional<Rekeyed> rekeyed;
  if (note_unknown_members(it, unknown) || key) {
    find_references(matcher, pair);
    rekeyed = rekey(matcher, pair, key.value_or(it.ids));
  }
  weigh_other_columns(it, key);

  find_history(matcher, pair, key);
  for (const JsonObject& line : lines_about(pair, "versions", matcher)) {
    const History history = history_in_line(line, matcher);
    const HistoryRepair repair = repair_of(history, matcher);
    matcher.plan.note_effect(line, !repair.shared.empty() || !repair.outdated.empty());
    apply_repair(repair, history, matcher);
  }
  return key ? rekeyed : std::nullopt;
}

}  // namespace starmerge
