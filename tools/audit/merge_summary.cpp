#include "tools/audit/merge_summary.hpp"

#include <map>
#include <tuple>

#include "model/decimal.hpp"
#include "model/exact_arithmetic.hpp"
#include "tools/audit/merge_sources.hpp"
#include "tools/audit/verdicts.hpp"
#include "tools/system/parallel.hpp"

namespace starmerge {
namespace {

template <class T>
const Fusion<Code>* fusion_of(const Log<Code>& log, TableKind kind, const Sources<T>& sources) {
  const auto found = std::ranges::find_if(log.fusions, [&](const Fusion<Code>& fusion) {
    return sources.left && fusion.kind == kind && fusion.left == sources.left->name;
  });
  return found == log.fusions.end() ? nullptr : &*found;
}

template <class T>
TableSummary count_rows(TableKind kind, const Sources<T>& sources, const Fusion<Code>* fusion) {
  TableSummary table{kind, sources.merged->name};
  table.merged = sources.merged->table.rows();
  if (sources.left) {
    table.left_name = sources.left->name;
    table.left = sources.left->table.rows();
  }
  if (sources.right) {
    table.right_name = sources.right->name;
    table.right = sources.right->table.rows();
  }
  if (fusion) {
    table.shared =
        table.left - static_cast<std::size_t>(std::ranges::count(fusion->partner, no_row));
    table.conflicts = fusion->conflicts.size();
  }
  return table;
}

template <class T>
const std::vector<Code>* cells_in(const T* table, const Attribute& column) {
  return table ? table->table.find(column) : nullptr;
}

// Of the law's six terms, five are counted, and N∩ follows from them.
template <class T>
AttributeSummary count_cells(const Sources<T>& sources, AttributeSummary counts) {
  counts.left = count_values(cells_in(sources.left, counts.name));
  counts.right = count_values(cells_in(sources.right, counts.name));
  counts.merged = count_values(cells_in(sources.merged, counts.name));
  counts.shared = counts.left + counts.right + counts.completed - counts.displaced - counts.merged;
  return counts;
}

TableSummary summarize_dimension(const MergeRun& run, const Sources<Dimension<Code>>& sources) {
  const Dimension<Code>& merged = *sources.merged;
  const auto* fusion = fusion_of(run.log, TableKind::dimension, sources);
  TableSummary table = count_rows(TableKind::dimension, sources, fusion);

  std::map<Attribute, AttributeSummary> logged;
  for (const auto& completion : run.log.completions) {
    if (completion.dimension != merged.id) continue;
    logged[completion.roll_up.upper].completed += completion.cells.size();
  }
  for (std::size_t i = 0; i < table.conflicts; ++i) {
    if (fusion->conflicts[i].kept.empty()) ++logged[fusion->conflicts[i].column].displaced;
  }
  for (const auto& name : merged.table.names()) {
    logged[name].name = name;
    if (name != merged.id) table.attributes.push_back(count_cells(sources, logged[name]));
  }

  std::set<Levels> given;
  for (const auto* side : {sources.left, sources.right}) {
    if (side == nullptr) continue;
    for (const auto& hierarchy : side->hierarchies) given.insert(hierarchy.levels);
  }
  for (const auto& [name, levels] : merged.hierarchies) {
    if (!given.contains(levels)) table.gained.push_back(levels);
  }
  if (const auto pruned = run.log.pruned.find(merged.id); pruned != run.log.pruned.end()) {
    for (const auto& [name, levels] : pruned->second) {
      (given.contains(levels) ? table.pruned : table.pruned_empty).push_back(levels);
    }
  }
  return table;
}

// Nothing for a measure that holds only text.
std::optional<MeasureTotals> totals_of(const MergeRun& run, const Sources<Fact<Code>>& sources,
                                       const Attribute& name) {
  // Only `sum` writes to the dictionary, and a constant `ExactArithmetic` has no `sum`.
  const ExactArithmetic numbers(const_cast<Dictionary&>(run.dictionary));
  const auto& cells = sources.merged->table[name];
  if (std::ranges::none_of(cells, [&](Code cell) { return numbers.is_number(cell); }) &&
      count_values(&cells) > 0) {
    return std::nullopt;
  }
  const auto total = [&](const Fact<Code>* fact) -> std::optional<std::string> {
    const auto* column = cells_in(fact, name);
    if (column == nullptr) return std::nullopt;
    return to_string(normalized(numbers.total(*column)));
  };
  return MeasureTotals{name, total(sources.left), total(sources.right), *total(sources.merged)};
}

TableSummary summarize_fact(const MergeRun& run, const Sources<Fact<Code>>& sources) {
  TableSummary table =
      count_rows(TableKind::fact, sources, fusion_of(run.log, TableKind::fact, sources));
  const auto columns = measure_columns(*sources.merged);
  std::vector<std::optional<MeasureTotals>> totals(columns.size());
  table.attributes.resize(columns.size());
  parallel_for(columns.size(), [&](std::size_t i) {
    // A right key column may have the name of a left measure.
    Sources<Fact<Code>> holders = sources;
    if (sources.right && !has_level(measure_columns(*sources.right), columns[i])) {
      holders.right = nullptr;
    }
    table.attributes[i] = count_cells(holders, {columns[i]});
    if (has_level(sources.merged->measures, columns[i])) {
      totals[i] = totals_of(run, holders, columns[i]);
    }
  });
  for (auto& one : totals) {
    if (one) table.totals.push_back(std::move(*one));
  }
  return table;
}

std::vector<ColumnConflicts> conflicts_by_column(const MergeRun& run) {
  std::vector<ColumnConflicts> all;
  TableKind last_kind{};
  read_conflicts(run, [&](const ConflictBatch& batch) {
    for (const auto& conflict : batch.conflicts) {
      if (std::exchange(last_kind, batch.kind) != batch.kind || all.empty() ||
          all.back().column != conflict.column || all.back().table != batch.table) {
        const auto [left, right] = left_and_right(run, conflict);
        all.push_back({batch.table, conflict.column, 0, batch.dictionary.text(left),
                       batch.dictionary.text(right)});
      }
      ++all.back().count;
    }
  });
  std::ranges::stable_sort(all, std::greater{}, &ColumnConflicts::count);
  return all;
}

std::vector<DiscoveredOrder> discovered_orders(const MergeRun& run) {
  std::map<Attribute, Steps> steps;
  for (const auto& one : run.merged.dimensions) steps[one.id] = steps_of(one.hierarchies);
  const auto has_step = [&](const Warehouse<Code>& side, const std::string& name,
                            const Step& step) {
    return steps[find_by_name(side.dimensions, name)->id].contains(step);
  };
  // An order is found from each side that has its lower level. The better support counts.
  std::vector<DiscoveredOrder> orders;
  std::map<std::tuple<std::string, std::string, Step, Attribute>, std::size_t> places;
  for (const Discovery& found : run.log.discoveries) {
    const auto [place, is_new] =
        places.try_emplace({found.left, found.right, found.step, found.joined_on}, orders.size());
    if (!is_new) {
      std::size_t& support = orders[place->second].discovery.support;
      support = std::max(support, found.support);
      continue;
    }
    orders.push_back({found, has_step(run.left, found.left, found.step) ||
                                 has_step(run.right, found.right, found.step)});
  }
  std::ranges::stable_partition(orders, &DiscoveredOrder::is_used);
  return orders;
}

}  // namespace

MergeSummary summarize(const MergeRun& run) {
  MergeSummary summary{run.merged.facts.size() <= 1, run.options};
  summary.tables = parallel_map(dimension_sources(run), [&](const auto& sources) {
    return summarize_dimension(run, sources);
  });
  for (std::size_t i = 0; const auto& fact : fact_sources(run)) {
    summary.tables.push_back(run.counted != nullptr ? run.counted->tables.at(i++)
                                                    : summarize_fact(run, fact));
  }
  for (const auto& table : summary.tables) summary.conflicts += table.conflicts;
  for (const auto& completion : run.log.completions) summary.completions += completion.cells.size();
  summary.conflicting = conflicts_by_column(run);
  summary.pairings = explain_facts(run);
  summary.orders = discovered_orders(run);
  summary.findings = find_in_result(run, summary.orders);
  return summary;
}

MergeSummary summarize_and_check(const MergeRun& run, Dictionary& dictionary, HeadStart* start) {
  MergeSummary summary;
  Verdicts verdicts;
  side_by_side(
      [&] {
        verdicts =
            check_laws_in_parallel(run.left, run.right, run.merged, run.options, dictionary, start);
      },
      [&] { summary = summarize(run); }, checks_only_read(run.options));
  summary.verdicts = std::move(verdicts);
  return summary;
}

}  // namespace starmerge
