#pragma once

#include <array>
#include <vector>

#include "invariants/alike_rows.hpp"
#include "invariants/lineage.hpp"

namespace starmerge::tracing {

/// A row to be paired off: its key's group, and its place in its own list.
struct Item {
  Row group;
  Row place;
};

/// Pairs items of the two lists one to one, in order, where the groups and all `width` measures are
/// equal. Calls `pair` with both places, and leaves the other items in the lists.
/// `measure(is_second, place, m)` reads a measure.
template <class A, class Measure, class Pair>
void pair_off(std::vector<Item>& firsts, std::vector<Item>& seconds, std::size_t width,
              Measure measure, A& numbers, Pair pair) {
  if (firsts.empty() || seconds.empty()) return;
  const auto n = static_cast<Row>(firsts.size());
  const auto item = [&](Row i) -> Item& { return i < n ? firsts[i] : seconds[i - n]; };
  const auto value = [&](Row i, std::size_t m) { return measure(i >= n, item(i).place, m); };
  const auto kinds = first_alike(
      static_cast<Row>(n + seconds.size()),
      [&](Row i) {
        std::uint64_t hash = item(i).group;
        for (std::size_t m = 0; m < width; ++m) hash = hash_onto(hash, numbers.hash(value(i, m)));
        return hash;
      },
      [&](Row i, Row j) {
        if (item(i).group != item(j).group) return false;
        for (std::size_t m = 0; m < width; ++m) {
          if (!numbers.equal(value(i, m), value(j, m))) return false;
        }
        return true;
      });
  // A queue of first items for each kind, as linked lists.
  std::vector<Row> head(kinds.size(), no_row);
  std::vector<Row> next(n);
  for (Row i = n; i-- > 0;) next[i] = std::exchange(head[kinds[i]], i);
  for (Row j = n; j < kinds.size(); ++j) {
    const Row i = head[kinds[j]];
    if (i == no_row) continue;
    head[kinds[j]] = next[i];
    pair(std::exchange(item(i).place, no_row), std::exchange(item(j).place, no_row));
  }
  for (auto* items : {&firsts, &seconds}) {
    std::erase_if(*items, [](const Item& one) { return one.place == no_row; });
  }
}

/// The groups that hold several of the rows from `begin` up to `end`.
inline void mark_repeats(const std::vector<Row>& group, Row begin, Row end,
                         std::vector<bool>& repeats) {
  std::vector<bool> seen(group.size());
  for (Row row = begin; row < end; ++row) {
    if (seen[group[row]]) repeats[group[row]] = true;
    seen[group[row]] = true;
  }
}

/// Lists the rows that the result must have: one for each left row, then the unfused right rows.
template <Cell C, Arithmetic<C> A>
void find_origins(Lineage<C>& table, const Projection<C>& left_key, const std::vector<Row>& group,
                  const std::vector<bool>& repeats, A& numbers) {
  const Row n1 = table.left.rows();
  const Row n2 = table.right.rows();
  const auto is_plain = [&](Row first) { return !repeats[first] && is_full(left_key, first); };
  std::vector<Row> partner(n1, no_row);
  std::vector<Item> lefts;
  std::vector<Item> rights;
  for (Row row = 0; row < n1; ++row) {
    if (repeats[group[row]] || !is_full(left_key, row)) lefts.push_back({group[row], row});
  }
  for (Row row = 0; row < n2; ++row) {
    const Row first = group[n1 + row];
    if (first >= n1) continue;
    if (lefts.empty() || is_plain(first)) {
      partner[first] = row;
    } else {
      rights.push_back({first, row});
    }
  }
  std::vector<const ColumnLineage<C>*> shared;
  for (const auto& column : table.columns) {
    if (column.is_measure && column.left.cells && column.right.cells) shared.push_back(&column);
  }
  const auto measure = [&](bool is_right, Row row, std::size_t m) {
    return cell_at((is_right ? shared[m]->right : shared[m]->left).cells, row);
  };
  pair_off(lefts, rights, shared.size(), measure, numbers,
           [&](Row left, Row right) { partner[left] = right; });

  const auto alone = static_cast<Row>(std::ranges::count(partner, no_row));
  table.origins.reserve(alone + n2);
  std::vector<bool> is_fused(n2);
  for (Row row = 0; row < n1; ++row) {
    table.origins.push_back({row, partner[row]});
    if (partner[row] != no_row) is_fused[partner[row]] = true;
  }
  for (Row row = 0; row < n2; ++row) {
    if (!is_fused[row]) table.origins.push_back({no_row, row});
  }
}

/// Finds each origin's row in the result: by key, and where a key repeats, by its measures too.
template <Cell C, Arithmetic<C> A>
void find_in_result(Lineage<C>& table, const std::vector<Row>& group,
                    const std::vector<bool>& repeats, A& numbers) {
  const Row n1 = table.left.rows();
  const Row inputs = n1 + table.right.rows();
  std::vector<Row> row_of_group(inputs, no_row);
  std::vector<Item> found;
  for (Row row = 0; row < table.merged.rows(); ++row) {
    const Row first = group[inputs + row];
    if (first < inputs && !repeats[first]) {
      row_of_group[first] = row;
    } else {
      found.push_back({first, row});
    }
  }
  std::vector<Item> wanted;
  for (Row place = 0; place < table.origins.size(); ++place) {
    Origin& origin = table.origins[place];
    const Row first = group[origin.left != no_row ? origin.left : n1 + origin.right];
    origin.merged = std::exchange(row_of_group[first], no_row);
    if (repeats[first]) wanted.push_back({first, place});
  }
  std::vector<const ColumnLineage<C>*> measures;
  for (const auto& column : table.columns) {
    if (column.is_measure && column.merged.cells) measures.push_back(&column);
  }
  const auto measure = [&](bool is_found, Row place, std::size_t m) {
    return is_found ? cell_at(measures[m]->merged.cells, place)
                    : given_cell(table, *measures[m], table.origins[place], numbers);
  };
  for (const std::size_t width : {measures.size(), std::size_t{0}}) {
    pair_off(wanted, found, width, measure, numbers,
             [&](Row place, Row row) { table.origins[place].merged = row; });
  }
  for (const Item& item : found) table.surplus.push_back(item.place);
}

/// The key columns of the left, the right and the result.
template <Cell C>
std::array<Projection<C>, 3> keys_of(const Lineage<C>& table) {
  std::array<Projection<C>, 3> keys;
  for (const auto& column : table.columns) {
    if (!column.is_key) continue;
    keys[0].push_back(column.left.cells);
    keys[1].push_back(column.right.cells);
    keys[2].push_back(column.merged.cells);
  }
  return keys;
}

/// Numbers the left rows, the right ones and so many of the result's, by the first with their key.
template <Cell C>
std::vector<Row> key_groups(const Lineage<C>& table, Row result_rows) {
  const auto keys = keys_of(table);
  const std::array<Row, 3> starts{0, table.left.rows(), table.left.rows() + table.right.rows()};
  const auto side_of = [&](Row row) -> std::size_t {
    return row < starts[1] ? 0 : row < starts[2] ? 1 : 2;
  };
  const auto hash = [&](Row row) {
    const std::size_t side = side_of(row);
    std::uint64_t hashed = 0;
    for (const auto* cells : keys[side])
      hashed = hash_onto(hashed, hash_value((*cells)[row - starts[side]]));
    return hashed;
  };
  const auto alike = [&](Row a, Row b) {
    const std::size_t x = side_of(a);
    const std::size_t y = side_of(b);
    for (std::size_t part = 0; part < keys[x].size(); ++part) {
      if ((*keys[x][part])[a - starts[x]] != (*keys[y][part])[b - starts[y]]) return false;
    }
    return true;
  };
  return first_alike(starts[2] + result_rows, hash, alike);
}

/// What the inputs alone say of a table's rows.
struct InputRows {
  std::vector<Row> group;
  /// By group: whether the result must have several rows with its key.
  std::vector<bool> repeats{};
  std::vector<Origin> origins{};
};

template <Cell C, Arithmetic<C> A>
InputRows pair_input_rows(Lineage<C>& table, A& numbers) {
  const Row n1 = table.left.rows();
  InputRows rows{key_groups(table, 0)};
  auto& [group, repeats, origins] = rows;
  repeats.resize(group.size());
  mark_repeats(group, 0, n1, repeats);
  mark_repeats(group, n1, static_cast<Row>(group.size()), repeats);
  find_origins(table, keys_of(table)[0], group, repeats, numbers);
  origins = std::exchange(table.origins, {});
  // Two rows with one incomplete key stay apart when their measures differ.
  for (const Origin& origin : origins) {
    if (origin.left == no_row && group[n1 + origin.right] < n1)
      repeats[group[n1 + origin.right]] = true;
  }
  return rows;
}

/// Whether the result has just the origins' keys, in their order. Most results do, and comparing
/// costs far less than hashing.
template <Cell C>
bool has_keys_in_order(const Lineage<C>& table) {
  if (table.merged.rows() != table.origins.size()) return false;
  const auto keys = keys_of(table);
  for (std::size_t part = 0; part < keys[2].size(); ++part) {
    for (Row row = 0; const Origin& origin : table.origins) {
      const C& key =
          origin.left != no_row ? (*keys[0][part])[origin.left] : (*keys[1][part])[origin.right];
      if (key != (*keys[2][part])[row++]) return false;
    }
  }
  return true;
}

/// Fills in the `origins` and the `surplus` of a lineage whose columns are known.
template <Cell C, Arithmetic<C> A>
void trace_rows(Lineage<C>& table, A& numbers) {
  auto [group, repeats, origins] = pair_input_rows(table, numbers);
  table.origins = std::move(origins);
  const Row n1 = table.left.rows();
  const auto inputs = static_cast<Row>(group.size());
  if (!has_keys_in_order(table)) {
    group = key_groups(table, table.merged.rows());
  } else if (std::ranges::count(repeats, true) > 0) {
    for (const Origin& origin : table.origins)
      group.push_back(group[origin.left != no_row ? origin.left : n1 + origin.right]);
  } else {
    for (Row row = 0; Origin & origin : table.origins) origin.merged = row++;
    return;
  }
  repeats.resize(group.size());
  mark_repeats(group, inputs, static_cast<Row>(group.size()), repeats);
  find_in_result(table, group, repeats, numbers);
}

}  // namespace starmerge::tracing
