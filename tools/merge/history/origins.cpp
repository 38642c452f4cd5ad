#include "tools/merge/history/step.hpp"
#include "tools/stores/value_slots.hpp"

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
    const auto& all = step.side(is_left).origins;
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
  const RowIndex index(own == nullptr ? std::vector<Code>{} : own->table[own->id]);
  std::vector<Row> all;
  all.reserve(merged.table.rows());
  for (const Code id : merged.table[merged.id]) all.push_back(index.row_of(id));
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

}  // namespace

void pass_on_origins(MergeStep& step, const std::vector<Code>& names) {
  const MergeRun& run = *step.run;
  for (const Dimension<Code>& merged : run.merged.dimensions)
    step.origins.push_back(origins_in(step, merged));
  const auto column = [&](const Attribute& id, const Attribute& name) -> std::vector<InputNumber>& {
    const Dimension<Code>* dimension = find_by_id(run.merged, id);
    return step.origins[static_cast<std::size_t>(dimension - run.merged.dimensions.data())]
                       [position_of(dimension->table, dimension->table.has(name) ? name : id)];
  };
  for (std::size_t i = 0; const Completion& completion : run.log.completions) {
    std::vector<InputNumber>& own = column(completion.dimension, completion.roll_up.upper);
    const auto& donors = column(completion.donor_dimension, completion.roll_up.upper);
    auto cell = step.history.completed[i++].cells.begin();
    for (const auto& [row, donor] : completion.cells)
      (cell++)->source = names[own[row] = donors[donor]];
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
  return all;
}

}  // namespace starmerge
