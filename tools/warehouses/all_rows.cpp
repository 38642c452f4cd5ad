#include "tools/warehouses/all_rows.hpp"

#include "model/exact_arithmetic.hpp"
#include "model/row_groups.hpp"
#include "tools/system/parallel.hpp"

namespace starmerge {

RowPairs rows_with_same_key(const Projection<Code>& left, const Projection<Code>& right,
                            std::size_t most) {
  const auto hash = [](const Projection<Code>& key, std::size_t row) {
    std::uint64_t seed = 0;
    for (const auto* cells : key) seed = hash_with(seed, hash_value((*cells)[row]));
    return seed;
  };
  boost::unordered_flat_map<std::uint64_t, Row> sample;
  const std::size_t right_rows = right.front()->size();
  for (std::size_t row = 0; row < right_rows; row += (right_rows - 1) / most + 1) {
    if (is_full(right, static_cast<Row>(row))) sample.try_emplace(hash(right, row), row);
  }
  constexpr std::size_t block_rows = 1U << 18U;
  const std::size_t left_rows = left.front()->size();
  std::vector<RowPairs> blocks((left_rows + block_rows - 1) / block_rows);
  parallel_for(blocks.size(), [&](std::size_t block) {
    const std::size_t end = std::min(left_rows, (block + 1) * block_rows);
    for (std::size_t row = block * block_rows; row < end; ++row) {
      const auto found = sample.find(hash(left, row));
      const auto is_same = [&](const auto* a, const auto* b) {
        return (*a)[row] == (*b)[found->second];
      };
      if (found != sample.end() && std::ranges::equal(left, right, is_same))
        blocks[block].emplace_back(row, found->second);
    }
  });
  RowPairs pairs;
  std::vector<bool> is_taken(right_rows);
  for (const RowPairs& block : blocks) {
    for (const auto& pair : block) {
      if (!is_taken[pair.second]) pairs.push_back(pair);
      is_taken[pair.second] = true;
    }
  }
  return pairs;
}

RowPairs TwinRows::rows() const {
  RowPairs pairs;
  for (Row row = 0; row < left.rows(); ++row) pairs.emplace_back(row, row);
  return pairs;
}

CellCounts AllRows::count_where(const Table<Code>& table, const Attribute& column,
                                const std::function<bool(Code)>& is_counted) {
  return count_cells_where(table[column], is_counted);
}

Decimal AllRows::total(const Table<Code>& table, const Attribute& column, Dictionary& dictionary) {
  return ExactArithmetic(dictionary).total(table[column]);
}

bool AllRows::identifies(const Table<Code>& table, const Levels& key) {
  const Projection<Code> columns = project(table, key);
  // Most columns that repeat a value do so soon.
  for (const Row count : {std::min<Row>(table.rows(), 10'000), table.rows()}) {
    Stack<Code> stack;
    stack.push(columns, count);
    for (Row row = 0; const Row first : stack.groups()) {
      if (first != row++) return false;
    }
  }
  return std::ranges::all_of(
      columns, [&](const auto* cells) { return count_values(cells) == table.rows(); });
}

TwinRows AllRows::twins(const KeyedRows& left, const KeyedRows& right) {
  const RowPairs pairs = rows_with_same_key(project(left.table, left.key),
                                            project(right.table, right.key), most_sampled_events);
  const auto gathered = [&](const Table<Code>& table, Row std::pair<Row, Row>::* side) {
    Table<Code> some;
    for (const auto& [name, cells] : table.columns) {
      some.columns.push_back({name, {}});
      for (const auto& pair : pairs) some.columns.back().cells.push_back(cells[pair.*side]);
    }
    return some;
  };
  return {gathered(left.table, &std::pair<Row, Row>::first),
          gathered(right.table, &std::pair<Row, Row>::second)};
}

std::array<std::size_t, 2> AllRows::count_hindered(const KeyedRows& left, const KeyedRows& right,
                                                   const std::array<Levels, 2>& whole) {
  const Projection<Code> lefts = project(left.table, whole[0]);
  const Projection<Code> rights = project(right.table, whole[1]);
  std::array<std::size_t, 2> counts{};
  for (const auto& pair :
       rows_with_same_key(project(left.table, left.key), project(right.table, right.key), no_row)) {
    const auto is_same = [&](const auto* a, const auto* b) {
      return (*a)[pair.first] == (*b)[pair.second];
    };
    if (lefts.empty() || !std::ranges::equal(lefts, rights, is_same)) {
      ++counts[0];
    } else if (!is_full(lefts, pair.first)) {
      ++counts[1];
    }
  }
  return counts;
}

std::size_t sum_of_counts(const CellCounts& counts) {
  std::size_t sum = 0;
  for (const auto& [value, count] : counts) sum += count;
  return sum;
}

Fact<Code> without_rows(const Fact<Code>& fact) {
  Fact<Code> schema{fact.name, {}, fact.links, fact.degenerate, fact.measures};
  for (const Attribute& name : fact.table.names()) schema.table.add(name);
  return schema;
}

AllRows& rows_of(const FactRows& all, const std::string& fact) {
  static AllRows in_memory;
  const auto found = all.find(fact);
  return found == all.end() ? in_memory : *found->second;
}

}  // namespace starmerge
