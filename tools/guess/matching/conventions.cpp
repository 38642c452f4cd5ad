#include <fmt/format.h>

#include "tools/guess/matching/guesses.hpp"
#include "tools/merge/apply/listed_columns.hpp"
#include "tools/merge/apply/versions.hpp"
#include "tools/support/text/names.hpp"
#include "tools/support/text/wording.hpp"

// Rows and columns that modellers give a meaning of their own.
namespace starmerge {
namespace {

/// Its id is 0 or below, and it says more often that it has no value than anything else.
bool is_unknown_member(const Trial& trial, ColumnNumber id, Row row) {
  const Code cell = (*trial.same[id].cells)[row];
  if (cell.is_packed() && cell.digits() != 0) return false;
  const std::string key = trial.text(cell);
  const bool is_negative = key.starts_with('-') && !Code::packed(key.substr(1)).empty();
  if (key != "0" && !is_negative) return false;
  std::size_t placeholders = is_negative ? 1 : 0;
  std::size_t words = 0;
  for (const auto& [name, cells] : trial.dimension_of(id).table.columns) {
    if (&cells == trial.same[id].cells) continue;
    const std::string text = trial.text(cells[row]);
    const bool has_letters = std::ranges::any_of(text, [](unsigned char c) { return c >= 'A'; });
    if (stands_for_no_value(text)) {
      ++placeholders;
    } else if (has_letters) {
      ++words;
    }
  }
  return placeholders > words;
}

std::vector<std::string> unknown_ids(const Trial& trial, ColumnNumber id) {
  std::vector<std::string> ids;
  const std::vector<Code>& cells = *trial.same[id].cells;
  for (Row row = 0; row < cells.size(); ++row) {
    if (is_unknown_member(trial, id, row)) ids.push_back(trial.text(cells[row]));
  }
  return ids;
}

bool is_named_as_reference(const InputColumn& column, const InputColumn& id) {
  const std::string name = plain_name(column.name);
  const std::string key = is_among(id.name, Words::generic)
                              ? stem_of_table(id.table_name) + plain_name(id.name)
                              : plain_name(id.name);
  if (name.ends_with(key)) return true;
  return column.kind == id.kind && column.table == id.table && mentions(column.name, Words::parent);
}

std::optional<ColumnNumber> shared_column(const Trial& trial, const DimensionPair& pair,
                                          const std::function<bool(const Attribute&)>& fits) {
  for (const ColumnNumber column : trial.columns_of(true, pair.left)) {
    if (!trial.same[column].is_id && trial.counterpart(pair, column) &&
        fits(trial.same[column].name))
      return column;
  }
  return std::nullopt;
}

}  // namespace

void find_unknown_members(Trial& trial, const DimensionPair& pair) {
  if (!entries_about(pair, trial.guess.matching.unknown, trial).empty()) return;
  const ColumnNumber id = trial.id_of(true, pair.left);
  const std::string& table = trial.same[id].table_name;
  const auto lefts = unknown_ids(trial, id);
  auto rights = unknown_ids(trial, trial.id_of(false, pair.right));
  const auto add = [&](const std::string& left, const std::string& right) {
    const Matching unknown{.unknown = {{table, left, right}}};
    const std::string why =
        in_quotes(left.empty() ? right : left) + " is the unknown member, which completes nothing";
    if (!left.empty() && !right.empty() && left != right) {
      trial.guess.take_or_doubt(
          Doubt{Topic::members,
                table,
                fmt::format("the left's unknown member is {}, and the right's {}", in_quotes(left),
                            in_quotes(right)),
                {{"They are one member", unknown}}}
              .or_accept("They are two members", trial.same[id].name),
          why + "; the right's " + in_quotes(right) + " joins it");
    } else if (!trial.guess.is_given) {
      trial.guess.take(unknown, table, why);
    }
  };
  if (lefts.size() == 1 && rights.size() == 1) return add(lefts[0], rights[0]);
  for (const std::string& left : lefts) add(left, std::erase(rights, left) > 0 ? left : "");
  for (const std::string& right : rights) add("", right);
}

void find_references(Trial& trial, const DimensionPair& pair) {
  const Correspondence& same = trial.same;
  const ColumnNumber id = trial.id_of(false, pair.right);
  const std::string& table = same[trial.id_of(true, pair.left)].table_name;
  std::vector<ColumnNumber> known = trial.links_to(id);
  for (const entry::Reference& one : trial.guess.matching.references)
    known.push_back(column_named(same, one.right, one.note, "right"));
  for (ColumnNumber number = 0; number < same.columns().size(); ++number) {
    const InputColumn& column = same[number];
    if (column.is_left || column.is_id || std::ranges::count(known, number) > 0) continue;
    // In a result, such a column has the ids that an input once had.
    if (trial.right.is_result && column.name.starts_with(old_ids_prefix + same[id].name)) continue;
    const Matching reference{.references = {{{column.full_name()}, table}}};
    const std::string why = fmt::format("the right {} holds its ids, and is re-pointed with them",
                                        brief_name(column.full_name()));
    const auto declared = trial.right.references.find({column.table_name, column.name});
    if (column.kind == TableKind::dimension && declared != trial.right.references.end()) {
      if (declared->second == same[id].table_name) trial.guess.take(reference, table, why);
      continue;
    }
    if (!is_named_as_reference(column, same[id]) || trial.linked_id(number) ||
        overlap_of(trial.profile(number), trial.profile(id)).share() < threshold::most)
      continue;
    trial.guess.take_or_doubt(Doubt{Topic::meaning,
                                    table,
                                    brief_name(column.full_name()) +
                                        " seems to hold the right's old ids, which were replaced",
                                    {{"It holds such ids: replace them too", reference}}}
                                  .or_accept("It holds something else", column.name),
                              why);
  }
}

void find_history(Trial& trial, const DimensionPair& pair, const std::optional<MemberKey>& key) {
  if (!entries_about(pair, trial.guess.matching.versions, trial).empty()) return;
  const Correspondence& same = trial.same;
  const auto with_word = [&](Words words) {
    return shared_column(trial, pair, [&](const Attribute& name) { return mentions(name, words); });
  };
  const auto from = with_word(Words::version_start);
  const auto to = with_word(Words::version_end);
  const auto current = with_word(Words::version_current);
  if (!from || (!to && !current)) return;

  std::vector<ColumnNumber> member = key ? key->left : std::vector<ColumnNumber>{};
  if (std::erase(member, *from) == 0) {
    // A promotion has a start and an end too.
    const auto code = with_word(Words::key);
    if (!code || (!current && !mentions(same[*from].name, Words::version_validity))) return;
    member = {*code};
    for (const bool is_left : {true, false}) {
      const auto on_side = [&](ColumnNumber column) {
        return is_left ? column : *trial.counterpart(pair, column);
      };
      const ProfiledTable& table = trial.profiled(is_left, is_left ? pair.left : pair.right);
      auto versions = key_forms(
          table, {{same[on_side(*code)].position, 0}, {same[on_side(*from)].position, 0}}, true);
      std::erase(versions, 0);
      std::ranges::sort(versions);
      if (std::ranges::adjacent_find(versions) != versions.end()) return;
    }
  }
  const auto is_shared = [&](ColumnNumber column) {
    return trial.counterpart(pair, column).has_value();
  };
  if (member.empty() || !std::ranges::all_of(member, is_shared)) return;

  const std::string& table = same[*from].table_name;
  entry::Versions versions{table, full_names(same, member), {same[*from].full_name()}};
  if (to) versions.to = {same[*to].full_name()};
  if (current) versions.current = {same[*current].full_name()};
  const auto [half_closed, outdated] = count_version_faults(trial, versions);
  if (half_closed + outdated == 0) return;
  const std::string why = fmt::format(
      "it keeps versions: {} taken whole from the side that has closed it, and {} closed where the next starts",
      counted(half_closed, "version"), with_commas(outdated));
  trial.guess.take_or_doubt(
      Doubt{
          Topic::members,
          table,
          counted(half_closed + outdated, "version is", "versions are") +
              " still open on one side, but closed or replaced on the other, so a member may have two current rows",
          {{"The rows are versions of members: close them", {.versions = {versions}}}}}
          .or_accept("They are no versions", same[*from].name),
      why);
}

}  // namespace starmerge
