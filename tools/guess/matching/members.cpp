#include <fmt/ranges.h>

#include "tools/guess/evidence/excerpts.hpp"
#include "tools/guess/evidence/key_search.hpp"
#include "tools/guess/matching/guesses.hpp"
#include "tools/merge/apply/listed_columns.hpp"
#include "tools/merge/apply/spellings.hpp"
#include "tools/merge/apply/versions.hpp"
#include "tools/support/text/local_spellings.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// A pair of dimensions whose members are being decided.
struct MemberCase {
  Trial& trial;
  DimensionPair pair;
  Correspondence& same = trial.same;
  ColumnNumber first_left = same.first_of(true, TableKind::dimension, pair.left);
  ColumnNumber first_right = same.first_of(false, TableKind::dimension, pair.right);
  MemberKey ids{{trial.id_of(true, pair.left)}, {trial.id_of(false, pair.right)}};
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
    match_columns(trial, trial.compare(pair), first_left, first_right, rows,
                  [](ColumnNumber /*left*/, ColumnNumber /*right*/) { return true; });
  }

  MemberKey take(const MemberKey& key, const std::string& why) const {
    trial.guess.take({.keys = {{table, full_names(same, key.left), full_names(same, key.right)}}},
                     table, why);
    return key;
  }
};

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
      !it.trial.profile(it.ids.left[0]).is_counter())
    return std::nullopt;
  const Comparison tables = it.trial.compare(it.pair);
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
  const Comparison tables = it.trial.compare(it.pair);
  const auto name = std::ranges::find_if(by_ids.witnesses, [&](const Agreement& one) {
    return tables.left[one.columns.left].is_nearly_unique() && one.is_high();
  });
  if (name == by_ids.witnesses.end()) return;
  for (const bool is_left : {true, false}) {
    const InputColumn& own = it.same[(is_left ? it.ids.left : it.ids.right)[0]];
    const InputColumn& other = it.same[(is_left ? it.ids.right : it.ids.left)[0]];
    for (const Finding& finding : it.trial.side(is_left).findings) {
      const auto* made_up = std::get_if<found::MadeUpIds>(&finding.evidence);
      if (made_up == nullptr || made_up->dimension != own.table_name) continue;
      const CellSet<Code> taken = values_in(*own.cells);
      entry::TextPairs map;
      for (const auto& [left, right] : it.trial.compare(it.pair).meet({name->columns}).rows) {
        const std::string id = it.trial.text((*own.cells)[is_left ? left : right]);
        const Code other_id = (*other.cells)[is_left ? right : left];
        if (has_level(made_up->ids, id) && !taken.contains(other_id))
          map.emplace_back(id, it.trial.text(other_id));
      }
      if (map.empty()) continue;
      const std::string why =
          fmt::format("{} the id of the other side's row with the same {}",
                      counted(map.size(), "row without an id takes", "rows without an id take"),
                      brief_name(tables.left.name(name->columns.left)));
      entry::Spelling ids{.map = std::move(map)};
      (is_left ? ids.left : ids.right) = {own.full_name()};
      it.trial.guess.take({.spellings = {ids}}, it.table, why);
      respell(it.trial, ids);
    }
  }
}

/// Whether the user has said which rows are one, or an earlier merge has shown it.
bool is_key_settled(const MemberCase& it, bool is_stated) {
  const auto listed = entries_about(it.pair, it.trial.guess.matching.keys, it.trial);
  if (!listed.empty()) return !listed[0].note.is_guess;
  return is_stated ? !it.trial.left.guessed_keys.contains(it.table)
                   : earlier_ids(it.trial, it.pair) != nullptr;
}

/// Nothing if it is the ids.
std::optional<MemberKey> decide_key(const MemberCase& it, const Linkage* linkage) {
  const Matching& matching = it.trial.guess.matching;
  if (linkage != nullptr) {
    const auto [left, right] = it.columns_of(*linkage);
    for (std::size_t i = 0; !linkage->is_contradicted() && i < left.size(); ++i)
      it.same.join(left[i], right[i], "they identify the same members");
    it.match_columns_in(linkage->is_contradicted() ? RowPairs{} : linkage->rows);
    if (linkage->is_by_day) match_calendar_parts(it.trial, it.pair);
    join_declared_key(it.trial, matching, it.pair);
  }
  std::optional<MemberKey> key = stated_key(it.trial, matching, it.pair);
  if (is_key_settled(it, key.has_value()))
    it.trial.guess.confirmed_tables.emplace(it.table, it.same[it.first_right].table_name);
  if (!key && earlier_ids(it.trial, it.pair) != nullptr) return MemberKey{};
  if (!key && linkage != nullptr) key = guessed_key(it, *linkage);
  const MemberKey& spelled = key ? *key : it.ids;
  for (std::size_t i = 0; i < spelled.left.size(); ++i)
    weigh_spelling(it.trial, spelled.left[i], spelled.right[i], true);
  if (!key && linkage != nullptr) match_rows_without_ids(it, *linkage);
  return key == it.ids ? std::nullopt : key;
}

void weigh_other_columns(const MemberCase& it, const std::optional<MemberKey>& key) {
  const RowPairs rows = it.trial.shared_rows(it.pair);
  for (const ColumnNumber left : it.trial.columns_of(true, it.pair.left)) {
    const auto right = it.trial.counterpart(it.pair, left);
    if (!right || it.same[left].is_id || (key && std::ranges::count(key->left, left) > 0)) continue;
    const auto is_same = [&](const auto& row) {
      return (*it.same[left].cells)[row.first] == (*it.same[*right].cells)[row.second];
    };
    // Many rows that are spelled alike vouch for the rest.
    if (rows.size() >= threshold::sampled_rows && std::ranges::all_of(rows, is_same)) continue;
    weigh_spelling(it.trial, left, *right, false);
    weigh_vocabulary(it.trial, left, *right, rows);
  }
}

/// A value that stands for none must not win against a real one.
void hide_placeholders(const MemberCase& it, ColumnNumber left,
                       const std::vector<std::pair<Code, Code>>& differing) {
  std::set<std::string> values;
  CellSet<Code> seen;
  for (const auto& [a, b] : differing) {
    const Code winner = it.trial.guess.options.on_conflict == OnConflict::right ? b : a;
    if (seen.insert(winner).second && is_placeholder(winner, it.trial.dictionary) &&
        !is_plain_number(it.trial.text(winner)))
      values.insert(it.trial.text(winner));
  }
  if (values.empty()) return;
  it.trial.guess.take(
      {.placeholders = {{it.same[left].full_name(), {values.begin(), values.end()}}}}, it.table,
      fmt::format("{} in {} is a placeholder, and gives way to a real value",
                  in_quotes(*values.begin()), brief_name(it.same[left].name)));
}

/// Looks at the columns in which the shared rows differ. One that mostly does is kept from both
/// sides, if the rows `are_borne_out` and the user has not said who wins.
void weigh_conflicts(const MemberCase& it, bool are_borne_out) {
  const RowPairs& rows = it.trial.shared_rows(it.pair);
  for (const ColumnNumber left : it.trial.columns_of(true, it.pair.left)) {
    const auto right = it.trial.counterpart(it.pair, left);
    if (!right || it.same[left].is_id) continue;
    std::vector<std::pair<Code, Code>> differing;
    std::size_t compared = 0;
    for (const auto& [l, r] : rows) {
      const std::pair cells{(*it.same[left].cells)[l], (*it.same[*right].cells)[r]};
      if (cells.first.empty() || cells.second.empty()) continue;
      ++compared;
      if (cells.first != cells.second) differing.push_back(cells);
    }
    const auto is_real = [&](const auto& cells) {
      return !is_placeholder(cells.first, it.trial.dictionary) &&
             !is_placeholder(cells.second, it.trial.dictionary);
    };
    const auto sample = even_sample(differing, threshold::sampled_rows);
    const std::size_t real = differing.size() *
                             static_cast<std::size_t>(std::ranges::count_if(sample, is_real)) /
                             std::max<std::size_t>(sample.size(), 1);
    if (!are_borne_out || !it.trial.keeps_both(left, real, compared)) {
      hide_placeholders(it, left, differing);
      continue;
    }
    it.same.part_sides(left);
    it.trial.guess.reasons.push_back(
        {{.table = it.table},
         found::Decision{fmt::format("{} differs in {} of {}, so both columns are kept",
                                     brief_name(it.same[left].name), with_commas(real),
                                     counted(compared, "shared row"))}});
  }
}

/// Rows stay apart where their key repeats on a side.
void doubt_repeated_key(const MemberCase& it, const MemberKey& key, const RowPairs& rows) {
  const Comparison tables = it.trial.compare(it.pair);
  ColumnPairs columns;
  Levels names;
  for (std::size_t i = 0; i < key.left.size(); ++i) {
    columns.push_back({key.left[i] - it.first_left, key.right[i] - it.first_right});
    names.push_back(brief_name(it.same[key.left[i]].name));
  }
  ColumnPairs others;
  for (const ColumnNumber left : it.trial.columns_of(true, it.pair.left)) {
    if (const auto right = it.trial.counterpart(it.pair, left); right && !it.same[left].is_id)
      others.push_back(tables.best_read(left - it.first_left, *right - it.first_right));
  }
  Doubt doubt{
      Topic::members, it.table,
      fmt::format(
          "the key {} is not unique ({} repeats), so {} of the right did not fuse, although the left has the same key",
          fmt::join(names, ", "),
          in_quotes(it.trial.text(tables.right.cells(columns[0].right)[rows[0].second])),
          counted(rows.size(), "row"))};
  for (const bool is_left : {true, false}) {
    const ProfiledTable& table = is_left ? tables.left : tables.right;
    const std::vector<Form> forms = key_forms(table, columns, is_left);
    std::vector<Row> alike;
    for (Row row = 0; row < forms.size(); ++row) {
      if (forms[row] == forms[is_left ? rows[0].first : rows[0].second]) alike.push_back(row);
    }
    doubt.rows = doubt.rows + first_rows(is_left ? "left" : "right", table.with_rows(alike).table(),
                                         it.trial.dictionary);
  }
  const entry::Columns ids = entry_for(it.same, {it.ids.left[0], it.ids.right[0]});
  const Linkage longer = tables.meet(grown_key(tables, columns, others));
  if (longer.key.size() > columns.size() && longer.rows.size() > tables.meet(columns).rows.size()) {
    const auto [left, right] = it.columns_of(longer);
    doubt.answers.push_back(
        {"Those that also have the same " + brief_name(it.same[left.back()].name),
         {.same = {ids},
          .keys = {{it.table, full_names(it.same, left), full_names(it.same, right)}}}});
  }
  if (std::max(distinct_share(tables, columns, true), distinct_share(tables, columns, false)) >=
      threshold::nearly_all)
    doubt.answers.push_back(
        {"One table is a level of the other, as a city is of postal codes: keep both tables",
         {.distinct = {ids}}});
  doubt.answers.push_back(
      {"None: no member is on both sides", {.same = {ids}, .keys = {{it.table}}}});
  it.trial.guess.doubts.push_back(std::move(doubt).or_accept(
      "Only those whose key does not repeat: keep the others apart", it.same[key.left[0]].name));
}

/// The rows that meet on the key that the user has named.
Linkage linkage_on(const MemberCase& it, const MemberKey& key) {
  const Comparison tables = it.trial.compare(it.pair);
  ColumnPairs columns;
  for (std::size_t i = 0; i < key.left.size(); ++i)
    columns.push_back(tables.best_read(key.left[i] - it.first_left, key.right[i] - it.first_right));
  Linkage linkage = columns.empty() ? Linkage{} : tables.meet(columns);
  linkage.own = threshold::sure;
  return linkage;
}

}  // namespace

void decide_members(Trial& trial, const DimensionPair& pair, const Linkage* linkage) {
  const MemberCase it{trial, pair};
  const Matching& matching = trial.guess.matching;
  std::optional<Linkage> listed;
  if (linkage != nullptr && !entries_about(pair, matching.keys, trial).empty())
    linkage = &listed.emplace(linkage_on(it, *stated_key(trial, matching, pair)));
  const std::optional<MemberKey> key = decide_key(it, linkage);
  find_unknown_members(trial, pair);
  const auto has_two_ids = [](const entry::UnknownMember& one) {
    return !one.left.empty() && !one.right.empty() && one.left != one.right;
  };
  if (key || std::ranges::any_of(entries_about(pair, matching.unknown, trial), has_two_ids))
    find_references(trial, pair);
  if (key) {
    if (const RowPairs repeated = match_members(trial, *key).repeated; !repeated.empty())
      doubt_repeated_key(it, *key, repeated);
  }
  rekey(trial, matching, pair);
  weigh_other_columns(it, key);
  find_history(trial, pair, key);
  for (const entry::Versions& one : entries_about(pair, matching.versions, trial))
    repair_versions(trial, one);
  if (linkage != nullptr)
    weigh_conflicts(it, is_beyond_chance(linkage->weight()) || linkage->has_a_firm_witness());
}

}  // namespace starmerge
