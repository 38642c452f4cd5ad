#include "tools/report/summary/merge_summary.hpp"

#include <map>
#include <tuple>

#include "tools/guess/guessing.hpp"
#include "tools/report/summary/merge_sources.hpp"
#include "tools/report/summary/verdicts.hpp"
#include "tools/support/system/parallel.hpp"

namespace starmerge {
namespace {

template <class T>
TableSummary table_summary(TableKind kind, const Sources<T>& sources,
                           const BySide<std::size_t>& rows) {
  TableSummary table{kind, sources.merged->name};
  if (sources.left) table.left_name = sources.left->name;
  if (sources.right) table.right_name = sources.right->name;
  table.left = rows.left;
  table.right = rows.right;
  table.shared = rows.left + rows.right - rows.merged;
  table.merged = rows.merged;
  return table;
}

// Of the law's six terms, five are counted, and N∩ follows from them.
AttributeSummary with_values(AttributeSummary counts, const BySide<std::size_t>& values) {
  counts.left = values.left;
  counts.right = values.right;
  counts.merged = values.merged;
  counts.shared = counts.left + counts.right + counts.completed - counts.displaced - counts.merged;
  return counts;
}

TableSummary summarize_dimension(const MergeRun& run, const Sources<Dimension<Code>>& sources) {
  const Dimension<Code>& merged = *sources.merged;
  const auto on_each_side = [&](const auto& count) {
    const auto in = [&](const Dimension<Code>* one) { return one ? count(one->table) : 0; };
    return BySide<std::size_t>{in(sources.left), in(sources.right), in(&merged)};
  };
  TableSummary table =
      table_summary(TableKind::dimension, sources,
                    on_each_side([](const Table<Code>& one) { return one.rows(); }));

  std::map<Attribute, AttributeSummary> logged;
  for (const auto& completion : run.log.completions) {
    if (completion.dimension != merged.id) continue;
    logged[completion.roll_up.upper].completed += completion.cells.size();
  }
  for (const Fusion<Code>& fusion : run.log.fusions) {
    if (!sources.left || fusion.left != sources.left->name) continue;
    table.conflicts = fusion.conflicts.size();
    for (const auto& conflict : fusion.conflicts) {
      if (conflict.kept.empty()) ++logged[conflict.column].displaced;
    }
  }
  for (const auto& name : merged.table.names()) {
    logged[name].name = name;
    const auto values = [&](const Table<Code>& one) { return count_values(one.find(name)); };
    if (name != merged.id)
      table.attributes.push_back(with_values(logged[name], on_each_side(values)));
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

TableSummary summarize_fact(const Sources<Fact<Code>>& sources, const FactStatistics& fact) {
  TableSummary table = table_summary(TableKind::fact, sources, fact.rows);
  table.conflicts = fact.conflicts();
  for (const ColumnStatistics& column : fact.columns) {
    table.attributes.push_back(with_values({column.name}, column.values));
    if (const auto& [left, right, merged] = column.totals; merged)
      table.totals.push_back({column.name, left, right, *merged});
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
    summary.tables.push_back(summarize_fact(fact, run.statistics.at(i++)));
  }
  for (const auto& table : summary.tables) summary.conflicts += table.conflicts;
  for (const auto& completion : run.log.completions) summary.completions += completion.cells.size();
  summary.conflicting = conflicts_by_column(run);
  summary.pairings = explain_facts(run);
  summary.orders = discovered_orders(run);
  summary.findings = find_in_result(run, summary.orders);
  return summary;
}

void add_decisions(MergeSummary& summary, Findings read, const Guess& guess,
                   const Reconciliation& reconciliation) {
  read.insert(read.end(), guess.findings.begin(), guess.findings.end());
  summary.findings.insert(summary.findings.begin(), read.begin(), read.end());
  summary.decisions = guess.reasons;
  summary.suggestions = guess.suggestions;
  summary.matching = matching_file_of(guess, reconciliation.doubts);
  summary.doubts = reconciliation.doubts;
  for (TableSummary& table : summary.tables) {
    const auto matched = reconciliation.matched_on.find({table.kind, table.name});
    if (table.left_name && matched != reconciliation.matched_on.end())
      table.matched_on = matched->second;
  }
  summary.thin = guess.thin;
}

}  // namespace starmerge
