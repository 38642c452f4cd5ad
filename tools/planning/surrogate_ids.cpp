#include <fmt/format.h>

#include "model/row_groups.hpp"
#include "tools/planning/matcher.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {
namespace {

const Dimension<Code>& dimension_on(const Matcher& matcher, const DimensionPair& pair,
                                    bool is_left) {
  return is_left ? matcher.left.warehouse.dimensions[pair.left]
                 : matcher.right.warehouse.dimensions[pair.right];
}

std::string place_of(const Dimension<Code>& dimension, bool is_left) {
  return fmt::format("{} dimension '{}'", is_left ? "left" : "right", dimension.name);
}

/// The key's columns on the left and on the right. It is enough that one side names them.
std::array<std::vector<Attribute>, 2> key_on_both_sides(Matcher& matcher,
                                                        const DimensionPair& pair) {
  std::array<std::vector<ColumnNumber>, 2> named;
  for (const bool is_left : {true, false}) {
    const auto& keys = (is_left ? matcher.left : matcher.right).business_keys;
    const auto key = keys.find(dimension_on(matcher, pair, is_left).name);
    if (key == keys.end()) continue;
    for (const auto& name : key->second) {
      named.at(is_left ? 0 : 1)
          .push_back(matcher.same.find(is_left, TableKind::dimension,
                                       is_left ? pair.left : pair.right, name));
    }
  }
  for (std::size_t i = 0; named[0].size() == named[1].size() && i < named[0].size(); ++i) {
    matcher.same.join(named[0][i], named[1][i], "both are named as the business key");
  }
  const bool is_left = !named[0].empty();
  const auto& columns = named.at(is_left ? 0 : 1);
  const auto is_lone = [&](ColumnNumber column) { return !matcher.counterpart(pair, column); };
  if (matcher.is_automatic && std::ranges::any_of(columns, is_lone))
    match_values_within(matcher, pair, {});

  std::array<std::vector<Attribute>, 2> names;
  for (const ColumnNumber column : columns) {
    const InputColumn* other = matcher.counterpart(pair, column);
    if (other == nullptr) {
      throw Refusal(place_of(dimension_on(matcher, pair, is_left), is_left),
                    "its business key '" + matcher.same[column].name +
                        "' matches no column of the other side",
                    "Name the \"business_key\" on both sides, with its columns in the same order");
    }
    names.at(is_left ? 0 : 1).push_back(matcher.same[column].name);
    names.at(is_left ? 1 : 0).push_back(other->name);
  }
  const auto is_in_key = [&](ColumnNumber column) {
    return has_level(names[1], matcher.same[column].name);
  };
  if (!std::ranges::all_of(named[1], is_in_key)) {
    throw Refusal(place_of(dimension_on(matcher, pair, false), false),
                  "its business key is not that of the left side",
                  "Name the same columns on both sides");
  }
  return names;
}

/// For each right row, the left row with its key. A key with an empty cell has none.
std::vector<Row> rows_by_key(const Matcher& matcher, const DimensionPair& pair,
                             const std::array<std::vector<Attribute>, 2>& key) {
  const Dimension<Code>& left = dimension_on(matcher, pair, true);
  const Dimension<Code>& right = dimension_on(matcher, pair, false);
  const std::array columns{project(left.table, key[0]), project(right.table, key[1])};
  const Row n1 = left.table.rows();
  Stack<Code> stack;
  stack.push(columns[0], n1);
  stack.push(columns[1], right.table.rows());
  const std::vector<Row> group = stack.groups();
  std::vector<Row> partners(right.table.rows(), no_row);
  for (const bool is_left : {true, false}) {
    const Dimension<Code>& dimension = is_left ? left : right;
    const auto id = [&](Row row) {
      return in_quotes(matcher.dictionary.text(dimension.table[dimension.id][row]));
    };
    std::vector<Row> seen(group.size(), no_row);
    for (Row row = 0; row < dimension.table.rows(); ++row) {
      if (!is_full(columns.at(is_left ? 0 : 1), row)) continue;
      const Row first = group[is_left ? row : n1 + row];
      if (const Row twin = std::exchange(seen[first], row); twin != no_row) {
        throw Refusal(
            place_of(dimension, is_left),
            fmt::format("the rows {} and {} have the same business key", id(twin), id(row)),
            "Add a column that tells them apart, such as a start date, to \"business_key\"");
      }
      if (!is_left && first < n1) partners[row] = first;
    }
  }
  return partners;
}

template <class Visit>
void for_each_link(Warehouse<Code>& side, const std::string& dimension, Visit visit) {
  for (auto& fact : side.facts) {
    for (const Link& link : fact.links) {
      if (link.dimension == dimension) visit(fact.table[link.column]);
    }
  }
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
      const Code fresh = dictionary_.intern(
          is_whole(id) ? std::to_string(next_++) : fmt::format("{}_{}", dictionary_.text(id), n));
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
CellSet<Code> ids_in_use(Warehouse<Code>& side, const Dimension<Code>& dimension) {
  CellSet<Code> ids = values_in(dimension.table[dimension.id]);
  for_each_link(side, dimension.name,
                [&](const ColumnCells& keys) { ids.insert(keys.begin(), keys.end()); });
  ids.erase(Code{});
  return ids;
}

}  // namespace

std::optional<Rekeyed> apply_business_key(Matcher& matcher, const DimensionPair& pair) {
  const auto key = key_on_both_sides(matcher, pair);
  if (key[0].empty()) return std::nullopt;
  const std::vector<Row> partners = rows_by_key(matcher, pair, key);
  const Dimension<Code>& left = matcher.left.warehouse.dimensions[pair.left];
  Dimension<Code>& right = matcher.right.warehouse.dimensions[pair.right];
  ColumnCells& ids = right.table[right.id];
  ColumnCells old_ids = ids;

  const CellSet<Code> on_left = ids_in_use(matcher.left.warehouse, left);
  CellSet<Code> taken = ids_in_use(matcher.right.warehouse, right);
  taken.insert(on_left.begin(), on_left.end());
  FreshIds fresh(std::move(taken), matcher.dictionary);
  CellMap<Code, Code> new_ids;
  for (Row row = 0; row < ids.size(); ++row) {
    if (partners[row] != no_row) new_ids[ids[row]] = left.table[left.id][partners[row]];
  }
  const std::size_t shared = new_ids.size();
  const auto repoint = [&](ColumnCells& cells) {
    for (Code& cell : cells) {
      if (!new_ids.contains(cell) && on_left.contains(cell)) new_ids[cell] = fresh.instead_of(cell);
      if (const auto found = new_ids.find(cell); found != new_ids.end()) cell = found->second;
    }
  };
  repoint(ids);
  const std::size_t members = new_ids.size();
  for_each_link(matcher.right.warehouse, right.name, repoint);

  found::NewIds evidence{left.name, key[0], shared, members - shared};
  for (const Code id : old_ids) new_ids.erase(id);
  for (const auto& [from, to] : new_ids) {
    evidence.dangling[matcher.dictionary.text(from)] = matcher.dictionary.text(to);
  }
  return Rekeyed{pair.right, std::move(old_ids), std::move(evidence)};
}

std::optional<Finding> find_collisions(const Matcher& matcher, const DimensionPair& pair,
                                       const RowPairs& shared_rows) {
  constexpr std::size_t many = 10;
  const InputColumn& id = matcher.same[matcher.id_of(true, pair.left)];
  const auto text = [&](Code cell) { return matcher.dictionary.text(cell); };
  std::set<Row> conflicting;
  found::CollidingIds evidence{};
  for (const ColumnNumber column : matcher.columns_of(true, pair.left)) {
    const InputColumn* other = matcher.counterpart(pair, column);
    if (other == nullptr) continue;
    for (const auto& [left, right] : shared_rows) {
      const Code a = (*matcher.same[column].cells)[left];
      const Code b = (*other->cells)[right];
      if (a.empty() || b.empty() || a == b) continue;
      if (conflicting.empty()) {
        evidence = {
            0,      shared_rows.size(), text((*id.cells)[left]), matcher.same[column].name, text(a),
            text(b)};
      }
      conflicting.insert(left);
    }
  }
  if (shared_rows.size() < many || 2 * conflicting.size() <= shared_rows.size()) return {};
  evidence.conflicting = conflicting.size();
  return Finding{{"dimension '" + id.table_name + "'"}, evidence};
}

}  // namespace starmerge
