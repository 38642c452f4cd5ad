#include <fmt/ranges.h>

#include "tools/reports/terminal/terminal_reports.hpp"
#include "tools/reports/wording/sentences.hpp"
#include "tools/reports/wording/summary_grids.hpp"
#include "tools/system/terminal.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {
namespace {

constexpr std::size_t max_summary_rows = 30;
constexpr std::size_t max_summary_notes = 12;

std::string format_hierarchies(const MergeSummary& summary) {
  Grid grid({"Dimension", "Change", "Hierarchy"}, 3, max_summary_rows);
  for (const auto& table : summary.tables) {
    const auto add = [&](const char* change, const std::vector<Levels>& all, const char* why) {
      for (const auto& levels : all)
        grid.add({brief_name(table.name), change, chain_of(levels) + why});
    };
    add("gained", table.gained, "");
    add("pruned", table.pruned, "");
    add("pruned", table.pruned_empty, " (new, but no row is on it)");
  }
  return grid.empty() ? "\nNo hierarchy was gained or pruned.\n" : to_text(grid);
}

std::string format_orders(const MergeSummary& summary) {
  Grid grid({"Discovered order", "Joined on", "Support"}, 2, max_summary_notes);
  for (const auto& [found, is_used] : summary.orders) {
    if (!is_used) continue;
    grid.add({arrow_of(found.step), brief_name(found.joined_on), with_commas(found.support)});
  }
  return to_text(grid);
}

std::string format_notes(const char* heading, const Findings& findings) {
  Grid grid({heading}, 1, max_summary_rows);
  for (const auto& note : sentences(findings)) grid.add({"  " + printable(shortened(note, 400))});
  return to_text(grid);
}

std::string format_verdicts(const MergeSummary& summary) {
  if (!summary.verdicts) return "The laws were not checked.\n";
  const Violations& violations = summary.verdicts->violations;
  if (violations.empty()) return format_unbroken(*summary.verdicts);
  std::string text;
  for (const Law law : single_run_laws) {
    const auto first = std::ranges::find(violations, law, &Violation::law);
    if (first == violations.end()) continue;
    text += fmt::format("{} is broken. {}\n", name_of(law), describe(*first));
  }
  return text;
}

}  // namespace

std::string to_text(const Grid& grid) {
  if (grid.empty()) return {};
  std::vector<std::size_t> widths(grid.lines().front().size());
  for (const auto& line : grid.lines()) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      widths[i] = std::max(widths[i], display_width(line[i]));
    }
  }
  std::string text = "\n";
  for (const auto& line : grid.lines()) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      const std::string padding(widths[i] - display_width(line[i]), ' ');
      text += (grid.is_number(i) ? padding + line[i] : line[i] + padding) + "  ";
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return grid.rest().empty() ? text : text + grid.rest() + "\n";
}

std::string format_summary(const MergeSummary& summary) {
  std::string text = "Merged into " + shape_of(summary) + ".\n";
  text += format_notes("Matched", summary.decisions);
  text += format_notes("Suggested, and not applied", summary.suggestions);
  text += to_text(rows_grid(summary, max_summary_rows));
  text += to_text(attributes_grid(summary, true, max_summary_rows));
  text += to_text(totals_grid(summary, max_summary_notes));
  text += format_hierarchies(summary);
  text += format_orders(summary);
  text += fmt::format("\n{} completed. {}", counted(summary.completions, "cell"),
                      counted(summary.conflicts, "conflict"));
  if (summary.conflicts > 0 && summary.options.on_conflict != OnConflict::fail) {
    text += summary.options.on_conflict == OnConflict::right ? ", won by the right"
                                                             : ", won by the left";
  }
  return text + ".\n" + format_verdicts(summary);
}

std::string format_conflicts(const MergeRun& run, std::size_t most) {
  std::size_t count = 0;
  for (const auto& fusion : run.log.fusions) count += fusion.conflicts.size();
  return fmt::format("{}{}\n{}", counted(count, "conflict"),
                     count > most ? fmt::format(", of which the first {}:", most) : ".",
                     to_text(conflicts_grid(run, most)));
}

void warn_of(const Findings& findings) { std::ranges::for_each(sentences(findings), warn); }

std::string format_findings(const Findings& findings) {
  std::string text;
  for (const auto& line : sentences(findings)) text += printable(line) + "\n";
  return text;
}

std::string format_schema(const Warehouse<Code>& warehouse) {
  std::string text;
  const auto add = [&](const std::string& line) { text += printable(line) + "\n"; };
  for (const auto& dimension : warehouse.dimensions) {
    add("dimension " + dimension.name + ", id " + dimension.id);
    for (const auto& hierarchy : dimension.hierarchies) add("  " + to_string(hierarchy.levels));
  }
  for (const auto& fact : warehouse.facts) {
    std::vector<Attribute> key;
    std::ranges::transform(fact.links, std::back_inserter(key), &Link::column);
    key.insert(key.end(), fact.degenerate.begin(), fact.degenerate.end());
    add(fmt::format("fact {}, key {}; measures {}", fact.name, fmt::join(key, ", "),
                    fmt::join(fact.measures, ", ")));
  }
  return text;
}

}  // namespace starmerge
