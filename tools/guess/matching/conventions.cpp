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
bool is_unknown_member(const Matcher& matcher, ColumnNumber id, Row row) {
  const Code cell = (*matcher.same[id].cells)[row];
  if (cell.is_packed() && cell.digits() != 0) return false;
  const std::string key = matcher.text(cell);
  const bool is_negative = key.starts_with('-') && !Code::packed(key.substr(1)).empty();
  if (key != "0" && !is_negative) return false;
  std::size_t placeholders = is_negative ? 1 : 0;
  std::size_t words = 0;
  for (const auto& [name, cells] : matcher.dimension_of(id).table.columns) {
    if (&cells == matcher.same[id].cells) continue;
    const std::string text = matcher.text(cells[row]);
    const bool has_letters = std::ranges::any_of(text, [](unsigned char c) { return c >= 'A'; });
    if (stands_for_no_value(text)) {
      ++placeholders;
    } else if (has_letters) {
      ++words;
    }
  }
  return placeholders > words;
}

std::vector<std::string> unknown_ids(const Matcher& matcher, ColumnNumber id) {
  std::vector<std::string> ids;
  const std::vector<Code>& cells = *matcher.same[id].cells;
  for (Row row = 0; row < cells.size(); ++row) {
    if (is_unknown_member(matcher, id, row)) ids.push_back(matcher.text(cells[row]));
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

std::optional<ColumnNumber> shared_column(const Matcher& matcher, const DimensionPair& pair,
                                          const std::function<bool(const Attribute&)>& fits) {
  for (const ColumnNumber column : matcher.columns_of(true, pair.left)) {
    if (!matcher.same[column].is_id && matcher.counterpart(pair, column) &&
        fits(matcher.same[column].name))
      return column;
  }
  return std::nullopt;
}

}  // namespace

void find_unknown_members(Matcher& matcher, const DimensionPair& pair) {
  if (!lines_about(pair, "unknown", matcher).empty()) return;
  const ColumnNumber id = matcher.id_of(true, pair.left);
  const std::string& table = matcher.same[id].table_name;
  const auto lefts = unknown_ids(matcher, id);
  auto rights = unknown_ids(matcher, matcher.id_of(false, pair.right));
  const auto add = [&](const std::string& left, const std::string& right) {
    Line line{"unknown", {{"dimension", table}}};
    if (!left.empty()) line.entry["left"] = left;
    if (!right.empty()) line.entry["right"] = right;
    const std::string why =
        in_quotes(left.empty() ? right : left) + " is the unknown member, which completes nothing";
    if (!left.empty() && !right.empty() && left != right) {
      matcher.plan.take_or_doubt(std::move(line),
                                 why + "; the right's " + in_quotes(right) + " joins it",
                                 {table, doubted::SeveralUnknowns{left, right}});
    } else if (matcher.is_automatic()) {
      matcher.plan.take(std::move(line), table, why);
    }
  };
  if (lefts.size() == 1 && rights.size() == 1) return add(lefts[0], rights[0]);
  for (const std::string& left : lefts) add(left, std::erase(rights, left) > 0 ? left : "");
  for (const std::string& right : rights) add("", right);
}

void find_references(Matcher& matcher, const DimensionPair& pair) {
  const Correspondence& same = matcher.same;
  const ColumnNumber id = matcher.id_of(false, pair.right);
  const std::string& table = same[matcher.id_of(true, pair.left)].table_name;
  std::vector<ColumnNumber> known = matcher.links_to(id);
  for (const JsonObject& line : matcher.plan.file.lines("references"))
    known.push_back(column_in(same, line, "right"));
  for (ColumnNumber number = 0; number < same.columns().size(); ++number) {
    const InputColumn& column = same[number];
    if (column.is_left || column.is_id || std::ranges::count(known, number) > 0) continue;
    Line line{"references", {{"right", column.full_name()}, {"dimension", table}}};
    const std::string why = fmt::format("the right {} holds its ids, and is re-pointed with them",
                                        brief_name(column.full_name()));
    const auto declared = matcher.right.references.find({column.table_name, column.name});
    if (column.kind == TableKind::dimension && declared != matcher.right.references.end()) {
      if (declared->second == same[id].table_name) matcher.plan.take(std::move(line), table, why);
      continue;
    }
    if (!is_named_as_reference(column, same[id]) || matcher.linked_id(number) ||
        overlap_of(matcher.profile(number), matcher.profile(id)).share() < threshold::most)
      continue;
    matcher.plan.take_or_doubt(std::move(line), why,
                               {table, doubted::StaleReference{column.full_name()}});
  }
}

void find_history(Matcher& matcher, const DimensionPair& pair,
                  const std::optional<MemberKey>& key) {
  if (!lines_about(pair, "versions", matcher).empty()) return;
  const Correspondence& same = matcher.same;
  const auto with_word = [&](Words words) {
    return shared_column(matcher, pair,
                         [&](const Attribute& name) { return mentions(name, words); });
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
        return is_left ? column : *matcher.counterpart(pair, column);
      };
      const ProfiledTable& table = matcher.profiled(is_left, is_left ? pair.left : pair.right);
      auto versions = key_forms(
          table, {{same[on_side(*code)].position, 0}, {same[on_side(*from)].position, 0}}, true);
      std::erase(versions, 0);
      std::ranges::sort(versions);
      if (std::ranges::adjacent_find(versions) != versions.end()) return;
    }
  }
  const auto is_shared = [&](ColumnNumber column) {
    return matcher.counterpart(pair, column).has_value();
  };
  if (member.empty() || !std::ranges::all_of(member, is_shared)) return;

  const HistoryRepair repair = repair_of({pair, member, *from, to, current}, matcher);
  const std::size_t count = repair.shared.size() + repair.outdated.size();
  if (count == 0) return;
  const std::string& table = same[*from].table_name;
  Line line{"versions",
            {{"dimension", table},
             {"member", names_json(same, member)},
             {"from", same[*from].full_name()}}};
  if (to) line.entry["to"] = same[*to].full_name();
  if (current) line.entry["current"] = same[*current].full_name();
  const std::string why = fmt::format(
      "it keeps versions: {} taken whole from the side that has closed it, and {} closed where the next starts",
      counted(repair.shared.size(), "version"), with_commas(repair.outdated.size()));
  matcher.plan.take_or_doubt(std::move(line), why, {table, doubted::OpenVersions{count}});
}

}  // namespace starmerge
