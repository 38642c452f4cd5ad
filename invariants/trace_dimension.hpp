#pragma once

#include <set>

#include "invariants/expected_dimensions.hpp"
#include "invariants/trace_rows.hpp"

namespace starmerge {

/// The lineage of all dimensions with one id.
template <Cell C>
struct DimensionLineage : Lineage<C> {
  Attribute id{};
  /// The left one and the right one, as far as they exist.
  std::vector<const Dimension<C>*> inputs{};
  const Dimension<C>* result = nullptr;
  /// With a row for each origin: the given cells that must stand.
  Table<C> given{};
  /// `given`, and the result's completed cells. So a cell that breaks one law upsets no other.
  Table<C> completed{};
  /// The result's schema.
  spec::Schema schema{};
  /// With a row for each origin. Absent where it could not be derived: see `undecided_laws`.
  std::optional<ExpectedDimension<C>> expected{};

  bool is_original(const Levels& levels) const {
    return std::ranges::any_of(
        inputs, [&](const auto* input) { return has_hierarchy(input->hierarchies, levels); });
  }

  bool has_completed_cells(const Attribute& column) const {
    return count_values(completed.find(column)) != count_values(given.find(column));
  }

  /// The cell of an origin in the result, or in an input if the result lacks the row.
  Witness cell(Row origin, const Attribute& column) const {
    Witness witness = this->witnesses(this->origins[origin]).front();
    witness.column = column;
    return witness;
  }
};

namespace tracing {

/// Marks the cells of each conflict's branch: the levels that steps avoiding the id connect with
/// it, and their weak attributes.
template <Cell C>
void mark_lost_branches(DimensionLineage<C>& dimension) {
  Steps reach;
  for (const auto* input : dimension.inputs) {
    reach.insert(input->weak.begin(), input->weak.end());
    for (const auto& [lower, upper] : steps_of(input->hierarchies)) {
      if (lower != dimension.id) reach.insert({Step{lower, upper}, Step{upper, lower}});
    }
  }
  for (const auto& column : dimension.columns) {
    std::vector<Row> conflicts;
    for (const Origin& origin : dimension.origins) {
      const auto [a, b, is_lost] = contest(dimension, column, origin);
      if (!a.empty() && !b.empty() && a != b) conflicts.push_back(origin.left);
    }
    if (conflicts.empty()) continue;
    const std::set<Attribute> branch = above(reach, column.name);
    for (auto& member : dimension.columns) {
      if (&member != &column && !branch.contains(member.name)) continue;
      member.is_lost.resize(dimension.left.rows());
      for (const Row row : conflicts) member.is_lost[row] = true;
    }
  }
}

}  // namespace tracing

/// Any of the three may be null, but not both inputs.
template <Cell C, Arithmetic<C> A>
DimensionLineage<C> trace_dimension(const Dimension<C>* left, const Dimension<C>* right,
                                    const Dimension<C>* merged, OnConflict policy, A& numbers) {
  DimensionLineage<C> lineage{
      {TableKind::dimension, policy, part_of(left), part_of(right), part_of(merged)}};
  lineage.id = (left != nullptr ? left : right)->id;
  lineage.result = merged;
  if (merged != nullptr) lineage.schema = spec::schema_of(*merged);
  for (const auto* input : {left, right}) {
    if (input != nullptr) lineage.inputs.push_back(input);
  }
  std::vector<Attribute> names{lineage.id};
  for (const auto* dimension : {left, right, merged}) {
    if (dimension == nullptr) continue;
    for (const auto& column : dimension->table.columns) {
      if (!has_level(names, column.name)) names.push_back(column.name);
    }
  }
  for (const auto& name : names) {
    lineage.columns.push_back({name, lineage.left.column(name), lineage.right.column(name),
                               lineage.merged.column(name), name == lineage.id});
  }
  tracing::trace_rows<C>(lineage, numbers);
  tracing::mark_lost_branches(lineage);

  for (const auto& column : lineage.columns) {
    auto& given = lineage.given.columns.emplace_back(Column<C>{column.name, {}}).cells;
    auto& completed = lineage.completed.columns.emplace_back(Column<C>{column.name, {}}).cells;
    given.reserve(lineage.origins.size());
    completed.reserve(lineage.origins.size());
    for (const Origin& origin : lineage.origins) {
      const C& cell = given.emplace_back(given_cell<C>(lineage, column, origin, numbers));
      completed.push_back(cell.empty() ? cell_at(column.merged.cells, origin.merged) : cell);
    }
  }
  return lineage;
}

}  // namespace starmerge
