#include "tools/guess/evidence/fact_blocks.hpp"

#include "model/fact_key.hpp"

namespace starmerge {

namespace {

BlockValues block_values(const StoredFact& left, const StoredFact& right, const ColumnPair& columns,
                         std::size_t rows, const Dictionary& dictionary) {
  const auto& lefts = left.rows.values(columns.left).values;
  const auto& rights = right.rows.values(columns.right).values;
  boost::unordered_flat_map<Form, const ValueCount*> by_form;
  by_form.reserve(lefts.size());
  for (const ValueCount& one : lefts)
    by_form.try_emplace(form_of(one.value, columns.readings.first, dictionary), &one);
  std::vector<std::pair<Code, Code>> shared;
  std::size_t shared_rows = 0;
  for (const ValueCount& one : rights) {
    const auto met = by_form.find(form_of(one.value, columns.readings.second, dictionary));
    if (met == by_form.end()) continue;
    shared.emplace_back(met->second->value, one.value);
    shared_rows += std::max(met->second->rows, one.rows);
  }
  BlockValues block{columns, shared.size()};
  const std::size_t fitting = rows * shared.size() / std::max<std::size_t>(shared_rows, 1);
  for (const auto& [a, b] : even_sample(shared, std::max<std::size_t>(fitting, 1))) {
    block.values[0].insert(a);
    block.values[1].insert(b);
  }
  return block;
}

}  // namespace

Profile profile_of(const FactRows& rows, std::size_t column, const Dictionary& dictionary) {
  const ColumnValues& counted = rows.values(column);
  Profile::Values values;
  values.reserve(counted.values.size());
  for (const ValueCount& one : counted.values) values.emplace_back(one.value, one.rows);
  return {std::move(values), counted.empty_cells, dictionary};
}

std::vector<BlockValues> best_block_values(const StoredFact& left, const StoredFact& right,
                                           const ColumnPairs& columns, std::size_t rows,
                                           const Dictionary& dictionary) {
  for (const bool is_left : {true, false}) {
    Positions counted = positions_on(columns, is_left);
    std::ranges::sort(counted);
    counted.erase(std::ranges::unique(counted).begin(), counted.end());
    (is_left ? left : right).rows.count_ahead(counted);
  }
  std::vector<BlockValues> all;
  for (const ColumnPair& pair : columns) {
    BlockValues values = block_values(left, right, pair, rows, dictionary);
    if (values.shared > 0) all.push_back(std::move(values));
  }
  std::ranges::stable_sort(all, std::greater{}, &BlockValues::shared);
  all.resize(std::min(all.size(), threshold::tried_blocks));
  return all;
}

ColumnPairs shared_key(const Warehouse<Code>& left_side, const Fact<Code>& left,
                       const Warehouse<Code>& right_side, const Fact<Code>& right) {
  ColumnPairs key;
  const auto right_key = key_of(right_side, right);
  for (const auto& [role, column] : key_of(left_side, left)) {
    if (right_key.contains(role))
      key.push_back(
          {position_of(left.table, column), position_of(right.table, right_key.at(role))});
  }
  return key;
}

std::size_t count_common(const StoredFact& left, const StoredFact& right, const ColumnPairs& key) {
  return left.rows.count_common(positions_on(key, true), right.rows, positions_on(key, false));
}

bool never_repeats(const StoredFact& left, const StoredFact& right, const ColumnPairs& key) {
  return left.rows.count_distinct(positions_on(key, true)) == left.rows.count() &&
         right.rows.count_distinct(positions_on(key, false)) == right.rows.count();
}

std::optional<bool> side_with_totals(const StoredFact& left, const StoredFact& right,
                                     const ColumnPairs& key) {
  if (key.empty()) return std::nullopt;
  const std::array rows{left.rows.count(), right.rows.count()};
  const std::array repeats{rows[0] - left.rows.count_distinct(positions_on(key, true)),
                           rows[1] - right.rows.count_distinct(positions_on(key, false))};
  const std::size_t coarse = repeats[0] == 0 ? 0 : 1;
  const double expected =
      share_of(repeats.at(1 - coarse), rows.at(1 - coarse)) * static_cast<double>(rows.at(coarse));
  return repeats.at(coarse) == 0 && is_beyond_chance(expected) ? std::optional(coarse == 0)
                                                               : std::nullopt;
}

Positions positions_on(const ColumnPairs& columns, bool is_left) {
  Positions all;
  for (const ColumnPair& pair : columns) all.push_back(is_left ? pair.left : pair.right);
  return all;
}

std::array<ProfiledTable, 2> read_blocks(const StoredFact& left, const StoredFact& right,
                                         const BlockValues& values, std::size_t rows,
                                         const Dictionary& dictionary) {
  const auto read = [&](const StoredFact& fact, std::size_t column, const CellSet<Code>& wanted) {
    // Some values have more rows than others, so there is room for twice as many.
    Table<Code> table = wanted.empty() ? fact.rows.rows_from(0, fact.rows.count() / rows + 1, rows)
                                       : fact.rows.rows_with(column, wanted, 2 * rows);
    for (std::size_t i = 0; i < table.columns.size(); ++i)
      table.columns[i].name = fact.schema.table.columns[i].name;
    return ProfiledTable(std::move(table), dictionary);
  };
  return {read(left, values.columns.left, values.values[0]),
          read(right, values.columns.right, values.values[1])};
}

ProfiledTable without_rows_of(const ProfiledTable& table, const RowPairs& pairs, bool is_left) {
  std::vector<bool> is_paired(table.table().rows());
  for (const auto& [left, right] : pairs) is_paired[is_left ? left : right] = true;
  std::vector<Row> rest;
  for (Row row = 0; row < is_paired.size(); ++row) {
    if (!is_paired[row]) rest.push_back(row);
  }
  return table.with_rows(rest);
}

}  // namespace starmerge
