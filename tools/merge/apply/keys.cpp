#include "tools/merge/apply/keys.hpp"

#include <fmt/format.h>

#include "model/row_groups.hpp"
#include "tools/merge/apply/listed_columns.hpp"
#include "tools/support/text/local_spellings.hpp"
#include "tools/support/text/names.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/values/lexicon.hpp"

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

/// The ids that earlier merges gave to members of the dimension, which may be gone by now.
std::vector<Code> ids_once_used(const Sides& sides, ColumnNumber id) {
  const auto& all = sides.side(sides.same[id].is_left).ids_once_used;
  const auto found = all.find(sides.same[id].table_name);
  return found == all.end() ? std::vector<Code>{} : found->second;
}

/// Those, the dimension's ids, and the keys that its facts use, with or without a row.
CellSet<Code> ids_in_use(const Sides& sides, ColumnNumber id) {
  CellSet<Code> ids = values_in(*sides.same[id].cells);
  for (const ColumnNumber link : sides.links_to(id)) {
    for (const Code value : sides.values(link)) ids.insert(value);
  }
  for (const Code value : ids_once_used(sides, id)) ids.insert(value);
  return ids;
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

MemberKey listed_key(const entry::Key& listed, const Sides& sides, const DimensionPair& pair) {
  const auto on_side = [&](bool is_left) {
    const char* key = is_left ? "left" : "right";
    const Levels& names = is_left ? listed.left : listed.right;
    std::vector<ColumnNumber> columns = columns_named(sides.same, names, listed.note, key);
    std::erase_if(columns,
                  [&](ColumnNumber column) { return !sides.is_in(pair, is_left, column); });
    if (columns.size() == names.size()) return columns;
    throw Refusal(listed.note.place_of(key), "it names a column of another table",
                  "Name columns of the dimension itself");
  };
  MemberKey key{on_side(true), on_side(false)};
  if (key.left.size() == key.right.size()) return key;
  throw Refusal(listed.note.place, "the two keys have different numbers of columns",
                R"(Give "left" and "right" the same columns, in the same order)");
}

/// What each description names as its `business_key`.
MemberKey declared_columns(const Sides& sides, const DimensionPair& pair) {
  const auto named = [&](bool is_left, std::size_t table) {
    const Source& side = sides.side(is_left);
    std::vector<ColumnNumber> columns;
    const auto key = side.business_keys.find(side.warehouse.dimensions[table].name);
    for (const auto& name : key == side.business_keys.end() ? Levels{} : key->second)
      columns.push_back(sides.same.find(is_left, TableKind::dimension, table, name));
    return columns;
  };
  return {named(true, pair.left), named(false, pair.right)};
}

std::optional<MemberKey> declared_key(const Sides& sides, const DimensionPair& pair) {
  const Correspondence& same = sides.same;
  MemberKey given = declared_columns(sides, pair);
  const bool is_left = !given.left.empty();
  const auto& columns = is_left ? given.left : given.right;
  if (columns.empty()) return std::nullopt;
  for (std::size_t i = 0; given.left.size() == given.right.size() && i < columns.size(); ++i) {
    if (same[given.left[i]].is_id != same[given.right[i]].is_id) return given;
  }

  MemberKey key;
  for (const ColumnNumber column : columns) {
    auto other = sides.counterpart(pair, column);
    const ColumnNumber id = sides.id_of(!is_left, is_left ? pair.right : pair.left);
    if (!other && plain_name(same[id].name) == plain_name(same[column].name)) other = id;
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

/// Gives the right's ids, and the columns that hold them, their `new_ids`. An id that has none
/// yet, and that is `on_left`, gets a fresh one.
void repoint(Sides& sides, const Matching& matching, const DimensionPair& pair,
             const CellSet<Code>& on_left, FreshIds fresh, Rekeyed& rekeyed) {
  const ColumnNumber id = sides.id_of(false, pair.right);
  CellMap<Code, Code>& new_ids = rekeyed.new_ids;
  const auto new_id = [&](Code cell) {
    if (!new_ids.contains(cell) && on_left.contains(cell)) new_ids[cell] = fresh.instead_of(cell);
    const auto found = new_ids.find(cell);
    return found == new_ids.end() ? cell : found->second;
  };
  std::set<ColumnNumber> holders;
  for (const entry::Reference& one : entries_about(pair, matching.references, sides))
    holders.insert(column_named(sides.same, one.right, one.note, "right"));
  for (const ColumnNumber link : sides.links_to(id)) holders.insert(link);
  holders.erase(id);
  sides.replace(id, new_id);
  const CellSet<Code> members = values_in(rekeyed.old_ids);
  for (const ColumnNumber column : holders) {
    sides.replace(column, [&](Code cell) {
      const Code now = new_id(cell);
      if (now != cell && !members.contains(cell) && rekeyed.evidence)
        rekeyed.evidence->dangling[sides.text(cell)] = sides.text(now);
      return now;
    });
  }
  for (const Code gone : ids_once_used(sides, id)) new_id(gone);
}

}  // namespace

KeyMatch match_members(const Sides& sides, const MemberKey& key) {
  KeyMatch match;
  if (key.left.empty()) return match;
  const std::array columns{cells_of(sides.same, key.left), cells_of(sides.same, key.right)};
  const auto n1 = static_cast<Row>(columns[0][0]->size());
  Stack<Code> stack;
  stack.push(columns[0], n1);
  stack.push(columns[1], static_cast<Row>(columns[1][0]->size()));
  const std::vector<Row> group = stack.groups();
  std::vector<std::array<Row, 2>> counts(group.size());
  for (Row row = 0; row < group.size(); ++row) ++counts[group[row]][row < n1 ? 0 : 1];

  const bool are_ids = sides.same[key.left[0]].is_id && sides.same[key.right[0]].is_id;
  for (Row row = n1; row < group.size(); ++row) {
    const auto [lefts, rights] = counts[group[row]];
    const auto is_void = [&](const std::vector<Code>* cells) {
      const Code cell = (*cells)[row - n1];
      return cell.empty() || (!cell.is_packed() && stands_for_no_value(sides.text(cell)));
    };
    if (lefts == 0 || (!are_ids && std::ranges::any_of(columns[1], is_void))) continue;
    (lefts + rights == 2 ? match.rows : match.repeated).emplace_back(group[row], row - n1);
  }
  return match;
}

void join_declared_key(Sides& sides, const Matching& matching, const DimensionPair& pair) {
  const auto [left, right] = declared_columns(sides, pair);
  if (left.size() != right.size() || !entries_about(pair, matching.keys, sides).empty()) return;
  for (std::size_t i = 0;
       i < left.size() && sides.same[left[i]].is_id == sides.same[right[i]].is_id; ++i)
    sides.same.join(left[i], right[i], "both are named as the business key");
}

std::optional<MemberKey> stated_key(const Sides& sides, const Matching& matching,
                                    const DimensionPair& pair) {
  const auto listed = entries_about(pair, matching.keys, sides);
  if (listed.size() > 1)
    throw Refusal(listed[1].note.place, "the dimension has a key already", "Remove one of the two");
  return listed.empty() ? declared_key(sides, pair) : listed_key(listed[0], sides, pair);
}

const EarlierIds* earlier_ids(const Sides& sides, const DimensionPair& pair) {
  const auto found =
      sides.right.earlier_ids.find({sides.left.warehouse.dimensions[pair.left].name,
                                    sides.right.warehouse.dimensions[pair.right].name});
  return found == sides.right.earlier_ids.end() ? nullptr : &found->second;
}

RowPairs unknown_rows(const Sides& sides, const Matching& matching, const DimensionPair& pair) {
  RowPairs rows;
  for (const entry::UnknownMember& one : entries_about(pair, matching.unknown, sides)) {
    const auto row_in = [&](const char* key, const std::string& text, ColumnNumber id) {
      if (text.empty()) return no_row;
      const std::vector<Code>& ids = *sides.same[id].cells;
      const auto found = std::ranges::find(ids, sides.dictionary.intern(text));
      if (found != ids.end()) return static_cast<Row>(found - ids.begin());
      throw Refusal(one.note.place_of(key), "no row has the id " + in_quotes(text),
                    "Give the id of the unknown member, or leave the key out");
    };
    rows.emplace_back(row_in("left", one.left, sides.id_of(true, pair.left)),
                      row_in("right", one.right, sides.id_of(false, pair.right)));
  }
  return rows;
}

std::optional<Rekeyed> rekey(Sides& sides, const Matching& matching, const DimensionPair& pair) {
  const Correspondence& same = sides.same;
  const ColumnNumber left_id = sides.id_of(true, pair.left);
  const ColumnNumber right_id = sides.id_of(false, pair.right);
  const std::vector<Code>& left_ids = *same[left_id].cells;
  const std::optional<MemberKey> stated = stated_key(sides, matching, pair);
  const EarlierIds* earlier = stated ? nullptr : earlier_ids(sides, pair);
  const MemberKey key =
      earlier != nullptr ? MemberKey{} : stated.value_or(MemberKey{{left_id}, {right_id}});
  const bool is_left_id = key.left == std::vector{left_id};
  const bool is_right_id = key.right == std::vector{right_id};
  const bool are_ids = is_left_id && is_right_id;
  const RowPairs unknown = unknown_rows(sides, matching, pair);
  const auto has_one_id = [&](const auto& rows) {
    return rows.first == no_row || rows.second == no_row ||
           left_ids[rows.first] == (*same[right_id].cells)[rows.second];
  };
  if (are_ids && std::ranges::all_of(unknown, has_one_id)) return std::nullopt;

  Rekeyed rekeyed{.dimension = pair.right,
                  .old_ids = *same[right_id].cells,
                  .is_by_earlier_ids = earlier != nullptr};
  const std::vector<Code>& old_ids = rekeyed.old_ids;
  CellMap<Code, Code>& new_ids = rekeyed.new_ids;
  if (is_right_id && !is_left_id) rekeyed.home = key.left[0];
  Levels names;
  for (const ColumnNumber column : key.left) names.push_back(same[column].name);
  const KeyMatch match = match_members(sides, key);
  if (earlier != nullptr) {
    new_ids = earlier->without_a_row;
    for (Row row = 0; row < old_ids.size(); ++row) new_ids[old_ids[row]] = earlier->by_row[row];
    names = {"its earlier ids"};
  }
  for (const auto& [left, right] : partners_of(match, unknown))
    new_ids[old_ids[right]] = left_ids[left];
  const auto count_moved = [&] {
    return static_cast<std::size_t>(
        std::ranges::count_if(old_ids, [&](Code id) { return new_ids.contains(id); }));
  };
  if (!are_ids) rekeyed.evidence = {same[left_id].table_name, names, count_moved(), 0};

  // Where the ids are the key, a fact key without a row means the same on both sides too.
  const CellSet<Code> on_left = are_ids ? values_in(left_ids) : ids_in_use(sides, left_id);
  CellSet<Code> taken = ids_in_use(sides, right_id);
  taken.merge(ids_in_use(sides, left_id));
  for (Row row = 0; is_left_id && !is_right_id && row < old_ids.size(); ++row) {
    const Code own = (*same[key.right[0]].cells)[row];
    if (!own.empty() && !new_ids.contains(old_ids[row]) && taken.insert(own).second)
      new_ids[old_ids[row]] = own;
  }
  repoint(sides, matching, pair, on_left, {std::move(taken), sides.dictionary}, rekeyed);
  if (rekeyed.evidence) rekeyed.evidence->fresh = count_moved() - rekeyed.evidence->shared;
  return rekeyed;
}

}  // namespace starmerge
