#include "tools/report/wording/summary_grids.hpp"

#include <fmt/ranges.h>

#include "tools/report/summary/merge_sources.hpp"
#include "tools/report/wording/sentences.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

constexpr auto absent_figure = "–";

std::string grouped_total(const std::optional<std::string>& total) {
  return total ? shortened(with_commas(*total), 80) : absent_figure;
}

std::string qualified(const TableSummary& table, const Attribute& column) {
  return brief_name(table.name) + "." + brief_name(column);
}

}  // namespace

std::string shape_of(const MergeSummary& summary) {
  const auto facts = static_cast<std::size_t>(
      std::ranges::count(summary.tables, TableKind::fact, &TableSummary::kind));
  if (facts == 0) return counted(summary.tables.size(), "dimension") + " without facts";
  return fmt::format("a {} of {} and {}", summary.is_star ? "star" : "constellation",
                     counted(summary.tables.size() - facts, "dimension"), counted(facts, "fact"));
}

std::vector<std::string> decisions_of(const MergeSummary& summary, bool respelled) {
  Findings some = summary.decisions;
  std::erase_if(some, [&](const Finding& one) {
    const auto* relation = std::get_if<found::Relation>(&one.evidence);
    return (relation != nullptr && relation->kind == found::Relation::respelled) != respelled;
  });
  return sentences(some);
}

std::vector<std::string> tables_left_out(const MergeSummary& summary) {
  Findings some = summary.findings;
  std::erase_if(some, [](const Finding& one) {
    return !std::holds_alternative<found::LeftOut>(one.evidence);
  });
  return sentences(some);
}

Grid rows_grid(const MergeSummary& summary, std::size_t most) {
  Grid grid({"Table", "Matched on", "Borne out by", "N1 left", "N2 right", "N∩ both", "N′ merged"},
            3, most);
  for (const auto& table : summary.tables) {
    const auto figure = [](bool is_there, std::size_t count) {
      return is_there ? with_commas(count) : absent_figure;
    };
    const bool in_left = table.left_name.has_value();
    const bool in_right = table.right_name.has_value();
    const MatchedOn matched = table.matched_on.value_or(MatchedOn{});
    const std::string key = printable(shortened(fmt::to_string(fmt::join(matched.key, ", ")), 26));
    const std::string witness =
        matched.witness.empty()
            ? absent_figure
            : fmt::format("{} in {}%", printable(shortened(matched.witness, 18)),
                          100 * matched.agreeing / matched.compared);
    grid.add({shortened(brief_name(table.name), 26), key.empty() ? absent_figure : key, witness,
              figure(in_left, table.left), figure(in_right, table.right),
              figure(in_left && in_right, table.shared), with_commas(table.merged)});
  }
  return grid;
}

Grid attributes_grid(const MergeSummary& summary, bool changed, std::size_t most) {
  Grid grid({"Values", "N1", "N2", "N∩", "N₊ completed", "displaced", "N′"}, 1, most);
  for (const auto& table : summary.tables) {
    for (const auto& one : table.attributes) {
      if ((one.completed + one.displaced > 0) != changed) continue;
      grid.add({qualified(table, one.name), with_commas(one.left), with_commas(one.right),
                with_commas(one.shared), with_commas(one.completed), with_commas(one.displaced),
                with_commas(one.merged)});
    }
  }
  return grid;
}

Grid totals_grid(const MergeSummary& summary, std::size_t most) {
  Grid grid({"Totals", "left", "right", "merged"}, 1, most);
  for (const auto& table : summary.tables) {
    for (const auto& [name, left, right, merged] : table.totals) {
      grid.add({qualified(table, name), grouped_total(left), grouped_total(right),
                grouped_total(merged)});
    }
  }
  return grid;
}

Grid conflicting_grid(const MergeSummary& summary, std::size_t most) {
  Grid grid({"Conflicts", "Such as: left", "right", "cells"}, 3, most);
  const auto value = [](const std::string& text) { return brief_value(shortened(text, 24)); };
  for (const auto& [table, column, count, left, right] : summary.conflicting) {
    grid.add({shortened(brief_name(table) + "." + brief_name(column), 44), value(left),
              value(right), with_commas(count)});
  }
  return grid;
}

std::string completed_cells(const MergeSummary& summary) {
  std::size_t thin = 0;
  for (const auto& marks : summary.thin)
    thin += static_cast<std::size_t>(std::ranges::count(marks, true));
  return counted(summary.completions, "cell") + " completed" +
         (thin == 0 ? "" : ", " + with_commas(thin) + " on thin evidence");
}

Grid conflicts_grid(const MergeRun& run, std::size_t most) {
  Grid grid({"Table", "Row", "Column", "Left", "Right"}, 5, most);
  read_conflicts(run, [&](const ConflictBatch& batch) {
    const Dictionary& texts = batch.dictionary;
    for (const auto& conflict : batch.conflicts) {
      if (most == 0) return;
      --most;
      NamedValues row;
      for (const auto& column : batch.key) {
        row.emplace_back(column, texts.text(batch.rows[column][conflict.row]));
      }
      const auto [left, right] = left_and_right(run, conflict);
      grid.add({brief_name(batch.table), brief_key(row), brief_name(conflict.column),
                brief_value(texts.text(left)), brief_value(texts.text(right))});
    }
  });
  return grid;
}

}  // namespace starmerge
