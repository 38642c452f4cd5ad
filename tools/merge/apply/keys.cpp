#include "tools/merge/apply/keys.hpp"

#include <fmt/format.h>

#include "model/row_groups.hpp"
#include "tools/merge/apply/listed_columns.hpp"
#include "tools/support/text/local_spellings.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

std::string place_of(const InputColumn& column) {
  return fmt::format("{} dimension '{}'", column.is_left ? "left" : "right", column.table_name);
}

Projection<Code> cells_of(const Correspondence& same, const std::vector<ColumnNumber>& columns) {
  Projection<Code> all;
  for (const ColumnNumber column : columns) all.push_back(same[column].cells);
  return all;
}

/// Hands out ids that neither side has: a number gets the next free one, and a text a suffix.
class FreshIds {
 public:
  FreshIds(CellSet<Code> taken, Dictionary& dictionary)
      : taken_(std::move(taken)), dictionary_(dictionary) {
    for (const Code id : taken_) {
      if (is_whole(id)) next_ = std::max<std::uint64_t>(next_, id.digits() + 1);
    }
  }

  Code instead_of(Code id) {
    for (int n = 2;; ++n) {
      const std::string text = dictionary_.text(id);
      const bool is_number = plain_integer(text, '.') == text;
      const Code fresh =
          dictionary_.intern(is_number ? std::to_string(next_++) : fmt::format("{}_{}", text, n));
      if (taken_.insert(fresh).second) return fresh;
    }
  }

 private:
  static bool is_whole(Code id) { return id.is_packed() && id.scale() == 0; }

  CellSet<Code> taken_;
  Dictionary& dictionary_;
  std::uint64_t next_ = 1;
};

/// The dimension's ids, and the keys that its facts use, with or without a row.
CellSet<Code> ids_in_use(const Matcher& matcher, ColumnNumber id) {
  CellSet<Code> ids = values_in(*matcher.same[id].cells);
  for (const ColumnNumber link : matcher.links_to(id)) {
    for (const Code value : matcher.all_values(link)) ids.insert(value);
  }
  return ids;
}

struct KeyMatch {
  /// The rows whose key each side has once. A key with an empty cell or a placeholder has none.
  RowPairs rows;
  /// The right rows whose key the left has too, but which one of the sides repeats.
  std::vector<Row> repeated;
};

KeyMatch match_members(const Matcher& matcher, const MemberKey& key) {
  KeyMatch match;
  if (key.left.empty()) return match;
  const std::array columns{cells_of(matcher.same, key.left), cells_of(matcher.same, key.right)};
  const auto n1 = static_cast<Row>(columns[0][0]->size());
  Stack<Code> stack;
  stack.push(columns[0], n1);
  stack.push(columns[1], static_cast<Row>(columns[1][0]->size()));
  const std::vector<Row> group = stack.groups();
  std::vector<std::array<Row, 2>> counts(group.size());
  for (Row row = 0; row < group.size(); ++row) ++counts[group[row]][row < n1 ? 0 : 1];

  const bool are_ids = matcher.same[key.left[0]].is_id && matcher.same[key.right[0]].is_id;
  for (Row row = n1; row < group.size(); ++row) {
    const auto [lefts, rights] = counts[group[row]];
    const auto is_void = [&](const std::vector<Code>* cells) {
      const Code cell = (*cells)[row - n1];
      return cell.empty() || (!cell.is_packed() && stands_for_no_value(matcher.text(cell)));
    };
    if (lefts == 0 || (!are_ids && std::ranges::any_of(columns[1], is_void))) continue;
    if (lefts + rights == 2) {
      match.rows.emplace_back(group[row], row - n1);
    } else {
      match.repeated.push_back(row - n1);
    }
  }
  return match;
}

/// The rows with one key, and the unknown members with each other.
RowPairs partners_of(const KeyMatch& match, const RowPairs& unknown) {
  RowPairs rows = match.rows;
  for (const auto& pair : unknown) {
    std::erase_if(rows, [&](const auto& one) {
      return one.first == pair.first || one.second == pair.second;
    });
  }
  std::ranges::copy_if(unknown, std::back_inserter(rows),
                       [](const auto& one) { return one.first != no_row && one.second != no_row; });
  return rows;
}

}  // namespace

MemberKey key_in_line(const JsonObject& line, const Matcher& matcher) {
  const DimensionPair pair = pair_in(matcher, line);
  const auto on_side = [&](bool is_left) {
    const char* key = is_left ? "left" : "right";
    std::vector<ColumnNumber> columns = columns_in(matcher.same, line, key);
    std::erase_if(columns,
                  [&](ColumnNumber column) { return !matcher.is_in(pair, is_left, column); });
    if (columns.size() == (line.at(key).is_array() ? line.at(key).size() : 1)) return columns;
    throw Refusal(line.place_of(key), "it names a column of another table",
                  "Name columns of the dimension itself");
  };
  MemberKey key{on_side(true), on_side(false)};
  if (key.left.size() == key.right.size()) return key;
  throw Refusal(line.place(), "the two keys have different numbers of columns",
                R"(Give "left" and "right" the same columns, in the same order)");
}

std::optional<MemberKey> declared_key(Matcher& matcher, const DimensionPair& pair) {
  Correspondence& same = matcher.same;
  const auto named = [&](const Source& side, bool is_left, std::size_t table) {
    std::vector<ColumnNumber> columns;
    const auto key = side.business_keys.find(side.warehouse.dimensions[table].name);
    for (const auto& name : key == side.business_keys.end() ? Levels{} : key->second) {
      columns.push_back(same.find(is_left, TableKind::dimension, table, name));
    }
    return columns;
  };
  MemberKey given{named(matcher.left, true, pair.left), named(matcher.right, false, pair.right)};
  const bool is_left = !given.left.empty();
  const auto& columns = is_left ? given.left : given.right;
  if (columns.empty()) return std::nullopt;
  const bool is_on_both = given.left.size() == given.right.size();
  for (std::size_t i = 0; is_on_both && i < columns.size(); ++i) {
    if (same[given.left[i]].is_id != same[given.right[i]].is_id) return given;
    same.join(given.left[i], given.right[i], "both are named as the business key");
  }

  MemberKey key;
  for (const ColumnNumber column : columns) {
    auto other = matcher.counterpart(pair, column);
    const ColumnNumber id = matcher.id_of(!is_left, is_left ? pair.right : pair.left);
    if (!other && matcher.comparable(same[id].name) == matcher.comparable(same[column].name))
      other = id;
    if (!other) {
      throw Refusal(
          place_of(same[column]),
          "its business key '" + same[column].name + "' matches no column of the other side",
          "Name the \"business_key\" on both sides, with its columns in the same order");
    }
    key.left.push_back(is_left ? column : *other);
    key.right.push_back(is_left ? *other : column);
  }
  for (const ColumnNumber column : given.right) {
    if (std::ranges::count(key.right, column) > 0) continue;
    throw Refusal(place_of(same[column]), "its business key is not that of the left side",
                  "Name the same columns on both sides");
  }
  return key;
}

RowPairs unknown_rows(const Matcher& matcher, const DimensionPair& pair) {
  RowPairs rows;
  for (const JsonObject& line : lines_about(pair, "unknown", matcher)) {
    const auto row_in = [&](const char* key, ColumnNumber id) {
      if (line.find(key) == nullptr) return no_row;
      const std::vector<Code>& ids = *matcher.same[id].cells;
      const auto found = std::ranges::find(ids, matcher.dictionary.intern(line.text(key)));
      if (found != ids.end()) return static_cast<Row>(found - ids.begin());
      throw Refusal(line.place_of(key), "no row has the id " + in_quotes(line.text(key)),
                    "Give the id of the unknown member, or leave the key out");
    };
    rows.emplace_back(row_in("left", matcher.id_of(true, pair.left)),
                      row_in("right", matcher.id_of(false, pair.right)));
  }
  return rows;
}

Rekeyed rekey(Matcher& matcher, const DimensionPair& pair, const MemberKey& key) {
  const Correspondence& same = matcher.same;
  const ColumnNumber left_id = matcher.id_of(true, pair.left);
  const ColumnNumber right_id = matcher.id_of(false, pair.right);
  const bool is_left_id = key.left == std::vector{left_id};
  const bool is_right_id = key.right == std::vector{right_id};
  Rekeyed rekeyed{pair.right, *same[right_id].cells, {}, {same[left_id].table_name, {}, 0, 0}};
  const std::vector<Code>& old_ids = rekeyed.old_ids;
  for (const ColumnNumber column : key.left)
    rekeyed.evidence.business_key.push_back(same[column].name);
  if (is_right_id && !is_left_id) rekeyed.home = key.left[0];

  const KeyMatch match = match_members(matcher, key);
  if (!match.repeated.empty()) {
    const Code example = (*same[key.right[0]].cells)[match.repeated[0]];
    matcher.plan.doubts.push_back(
        {same[left_id].table_name,
         doubted::RepeatedKey{rekeyed.evidence.business_key, matcher.text(example),
                              match.repeated.size()}});
  }
  CellMap<Code, Code> new_ids;
  for (const auto& [left, right] : partners_of(match, unknown_rows(matcher, pair))) {
    new_ids[old_ids[right]] = (*same[left_id].cells)[left];
  }
  rekeyed.evidence.shared = new_ids.size();

  // Where the ids are the key, a fact key without a row means the same on both sides too.
  const CellSet<Code> on_left =
      is_left_id && is_right_id ? values_in(*same[left_id].cells) : ids_in_use(matcher, left_id);
  CellSet<Code> taken = ids_in_use(matcher, right_id);
  taken.insert(on_left.begin(), on_left.end());
  for (Row row = 0; is_left_id && !is_right_id && row < old_ids.size(); ++row) {
    const Code own = (*same[key.right[0]].cells)[row];
    if (!own.empty() && !new_ids.contains(old_ids[row]) && taken.insert(own).second)
      new_ids[old_ids[row]] = own;
  }
  FreshIds fresh(std::move(taken), matcher.dictionary);
  const auto repoint = [&](ColumnNumber column) {
    matcher.replace(column, [&](Code cell) {
      if (!new_ids.contains(cell) && on_left.contains(cell)) new_ids[cell] = fresh.instead_of(cell);
      const auto found = new_ids.find(cell);
      return found == new_ids.end() ? cell : found->second;
    });
  };
  std::set<ColumnNumber> holders;
  for (const JsonObject& line : lines_about(pair, "references", matcher))
    holders.insert(column_in(same, line, "right"));
  for (const ColumnNumber link : matcher.links_to(right_id)) holders.insert(link);
  holders.erase(right_id);
  repoint(right_id);
  rekeyed.evidence.fresh = new_ids.size() - rekeyed.evidence.shared;
  if (!is_left_id || !is_right_id || old_ids != *same[right_id].cells)
    std::ranges::for_each(holders, repoint);

  for (const Code id : old_ids) new_ids.erase(id);
  for (const auto& [from, to] : new_ids)
    rekeyed.evidence.dangling[matcher.text(from)] = matcher.text(to);
  return rekeyed;
}

}  // namespace starmerge
