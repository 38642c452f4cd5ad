#include "proptests/proofs/paths/exercise.hpp"

#include "model/cell_map.hpp"

namespace starmerge {
namespace {

using SymbolicDimension = DimensionLineage<Symbol>;

bool has_an_order(const SymbolicDimension& dimension) {
  return std::ranges::any_of(dimension.inputs,
                             [](const auto* one) { return !steps_of(one->hierarchies).empty(); });
}

bool gains_a_hierarchy(const SymbolicDimension& dimension) {
  return dimension.result != nullptr &&
         std::ranges::any_of(dimension.result->hierarchies,
                             [&](const auto& one) { return !dimension.is_original(one.levels); });
}

bool loses_a_hierarchy(const SymbolicDimension& dimension) {
  return dimension.result != nullptr &&
         std::ranges::any_of(dimension.inputs, [&](const auto* input) {
           return !std::ranges::all_of(input->hierarchies, [&](const Hierarchy& one) {
             return has_hierarchy(dimension.result->hierarchies, one.levels);
           });
         });
}

bool completes_a_cell(const SymbolicDimension& dimension) {
  return std::ranges::any_of(
      dimension.columns, [&](const auto& one) { return dimension.has_completed_cells(one.name); });
}

bool fuses_rows(const Lineage<Symbol>* table) {
  return std::ranges::any_of(table->origins, &Origin::is_fused);
}

/// Whether a column that is no key has a value in `sides` or more of two rows that fuse.
bool fuses_values(const Lineage<Symbol>& table, int sides) {
  return std::ranges::any_of(table.columns, [&](const auto& column) {
    return !column.is_key && std::ranges::any_of(table.origins, [&](const Origin& origin) {
      const Contest<Symbol> cell = contest(table, column, origin);
      return origin.is_fused() && int{!cell.winner.empty()} + int{!cell.loser.empty()} >= sides;
    });
  });
}

bool has_a_link(const Warehouse<Symbol>& warehouse) {
  for (const auto& fact : warehouse.facts) {
    for (const Link& link : fact.links) {
      const Dimension<Symbol>& dimension = *find_by_name(warehouse.dimensions, link.dimension);
      const auto ids = values_in(dimension.table[dimension.id]);
      const auto is_known = [&](const Symbol& key) { return ids.contains(key); };
      if (std::ranges::any_of(fact.table[link.column], is_known)) return true;
    }
  }
  return false;
}

}  // namespace

bool exercises(Law law, const Trace<Symbol>& traced) {
  using std::ranges::any_of;
  switch (law) {
    case Law::order_kept:
      return any_of(traced.dimensions, has_an_order);
    case Law::order_justified:
    case Law::order_maximal:
      return any_of(traced.dimensions, gains_a_hierarchy);
    case Law::row_count:
      return any_of(traced.tables(), fuses_rows);
    case Law::values_kept:
    case Law::value_count:
      return any_of(traced.tables(), [](const auto* table) { return fuses_values(*table, 1); });
    case Law::completed_supported:
    case Law::completed_consistent:
    case Law::completed_maximal:
    case Law::hidden_world:
      return any_of(traced.dimensions, completes_a_cell);
    case Law::totals_kept:
      return any_of(traced.facts, [](const auto& fact) { return fuses_values(fact, 2); });
    case Law::links_kept:
      return has_a_link(traced.left) || has_a_link(traced.right);
    case Law::shape:
      return !traced.facts.empty();
    case Law::pruned:
      return !traced.options.keep_hierarchies && (any_of(traced.dimensions, loses_a_hierarchy) ||
                                                  any_of(traced.dimensions, gains_a_hierarchy));
    default:
      return true;
  }
}

std::string_view exercise_of(Law law) {
  switch (law) {
    case Law::order_kept:
      return "has a hierarchy of two levels";
    case Law::order_justified:
    case Law::order_maximal:
      return "gains a hierarchy";
    case Law::row_count:
      return "fuses two rows";
    case Law::values_kept:
    case Law::value_count:
      return "fuses two rows of which one has a value";
    case Law::completed_supported:
    case Law::completed_consistent:
    case Law::completed_maximal:
      return "completes a cell";
    case Law::hidden_world:
      return "completes a cell of views of one world";
    case Law::totals_kept:
      return "fuses two values of a measure";
    case Law::links_kept:
      return "has a fact key with a dimension row";
    case Law::shape:
      return "has a fact";
    case Law::pruned:
      return "gains or loses a hierarchy with pruning on";
    case Law::row_order:
      return "has two rows in one table";
    case Law::own:
      return "is one to which it applies";
    default:
      return "exists";
  }
}

}  // namespace starmerge
