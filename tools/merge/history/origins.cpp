#include "tools/merge/history/step.hpp"

namespace starmerge {
namespace {

/// A column of one side of the run, which may lack it or the whole dimension.
struct GivenColumn {
  GivenColumn(const MergeStep& step, bool is_left, const Attribute& id, const Attribute& name)
      : first(step.side(is_left).first) {
    const Warehouse<Code>& side = is_left ? step.run->left : step.run->right;
    const Dimension<Code>* dimension = find_by_id(side, id);
    if (dimension == nullptr) return;
    cells = dimension->table.find(name);
    const auto& all = step.side(is_left).origins.cells;
    const auto d = static_cast<std::size_t>(dimension - side.dimensions.data());
    const std::size_t c = position_of(dimension->table, name);
    if (cells != nullptr && d < all.size() && c < all[d].size()) origins = &all[d][c];
  }

  InputNumber origin(Row row) const {
    return origins == nullptr || row == no_row ? first : (*origins)[row];
  }

  InputNumber first;
  const std::vector<Code>* cells = nullptr;
  const std::vector<InputNumber>* origins = nullptr;
};

/// For each row of the result's dimension: its row on this side, or `no_row`.
std::vector<Row> rows_on_side(const Warehouse<Code>& side, const Dimension<Code>& merged) {
  const Dimension<Code>* own = find_by_id(side, merged.id);
  const CellMap<Code, Row> rows = own == nullptr ? CellMap<Code, Row>{} : rows_by_id(*own);
  std::vector<Row> all;
  all.reserve(merged.table.rows());
  for (const Code id : merged.table[merged.id])
    all.push_back(rows.contains(id) ? rows.at(id) : no_row);
  return all;
}

std::vector<std::vector<InputNumber>> origins_in(const MergeStep& step,
                                                 const Dimension<Code>& merged) {
  const std::vector<Row> lefts = rows_on_side(step.run->left, merged);
  const std::vector<Row> rights = rows_on_side(step.run->right, merged);
  std::vector<std::vector<InputNumber>> all;
  for (const auto& [name, cells] : merged.table.columns) {
    const GivenColumn left(step, true, merged.id, name);
    const GivenColumn right(step, false, merged.id, name);
    std::vector<InputNumber>& origins = all.emplace_back(cells.size());
    for (Row row = 0; row < cells.size(); ++row) {
      origins[row] = cell_at(left.cells, lefts[row]) == cells[row] ? left.origin(lefts[row])
                                                                   : right.origin(rights[row]);
    }
  }
  return all;
}

/// `Origins::row_ends` for a fact of that side, which may lack it.
std::vector<std::size_t> row_ends_of(const MergeStep& step, bool is_left, const Fact<Code>* fact) {
  const StepSide& side = step.side(is_left);
  if (fact == nullptr) return std::vector<std::size_t>(side.count);
  const auto& facts = (is_left ? step.run->left : step.run->right).facts;
  const auto f = static_cast<std::size_t>(fact - facts.data());
  if (side.count > 1) return side.origins.row_ends[f];
  return {side.source.fact_rows[f]->count()};
}

}  // namespace

void pass_on_origins(MergeStep& step, const std::vector<Code>& names) {
  const MergeRun& run = *step.run;
  for (const Dimension<Code>& merged : run.merged.dimensions)
    step.origins.cells.push_back(origins_in(step, merged));
  const auto column = [&](const Attribute& id, const Attribute& name) -> std::vector<InputNumber>& {
    const Dimension<Code>* dimension = find_by_id(run.merged, id);
    return step.origins
        .cells[static_cast<std::size_t>(dimension - run.merged.dimensions.data())]
              [position_of(dimension->table, dimension->table.has(name) ? name : id)];
  };
  for (std::size_t i = 0; const Completion& completion : run.log.completions) {
    std::vector<InputNumber>& own = column(completion.dimension, completion.roll_up.upper);
    const auto& donors = column(completion.donor_dimension, completion.roll_up.upper);
    auto cell = step.history.completed[i++].cells.begin();
    for (const auto& [row, donor] : completion.cells)
      (cell++)->source = names[own[row] = donors[donor]];
  }

  for (std::size_t f = 0; const auto& facts : fact_sources(run)) {
    std::vector<std::size_t> ends = row_ends_of(step, true, facts.left);
    std::vector<std::size_t> added = row_ends_of(step, false, facts.right);
    if (facts.are_two()) added = run.count_unfused(f, added);
    for (const std::size_t left_rows = ends.back(); const std::size_t rows : added)
      ends.push_back(left_rows + rows);
    step.origins.row_ends.push_back(std::move(ends));
    ++f;
  }
}

std::vector<std::array<InputNumber, 2>> origins_of_conflicts(const MergeStep& step) {
  const MergeRun& run = *step.run;
  std::vector<std::array<InputNumber, 2>> all;
  for (const Fusion<Code>& fusion : run.log.fusions) {
    const Attribute& id = find_by_name(run.left.dimensions, fusion.left)->id;
    for (const Conflict<Code>& one : fusion.conflicts) {
      all.push_back({GivenColumn(step, true, id, one.column).origin(one.row),
                     GivenColumn(step, false, id, one.column).origin(fusion.partner[one.row])});
    }
  }
  const auto sources = fact_sources(run);
  for (std::size_t f = 0; f < sources.size(); ++f) {
    if (run.statistics[f].conflicts() == 0) continue;
    const auto lefts = row_ends_of(step, true, sources[f].left);
    const auto rights = row_ends_of(step, false, sources[f].right);
    const auto inputs_before = [](const std::vector<std::size_t>& ends, std::size_t row) {
      return static_cast<InputNumber>(std::ranges::upper_bound(ends, row) - ends.begin());
    };
    for (const auto& [left, right] : run.rows_in_conflict(f)) {
      all.push_back({step.left.first + inputs_before(lefts, left),
                     step.right.first + inputs_before(rights, right)});
    }
  }
  return all;
}

}  // namespace starmerge
