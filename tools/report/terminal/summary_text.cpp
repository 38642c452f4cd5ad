#include <ranges>

#include <fmt/ranges.h>

#include "tools/report/terminal/terminal_reports.hpp"
#include "tools/report/wording/doubts.hpp"
#include "tools/report/wording/sentences.hpp"
#include "tools/report/wording/summary_grids.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

constexpr std::size_t screen_lines = 42;
constexpr std::size_t screen_columns = 120;
constexpr std::size_t most_brief_warnings = 4;

/// Broken at spaces to fit the screen, with `indent` before the first line and more before the
/// rest.
std::string wrapped(const std::string& text, const std::string& indent) {
  std::string all;
  std::string line = indent;
  for (const auto& part : std::views::split(text, ' ')) {
    const std::string word(part.begin(), part.end());
    const bool has_words = line.find_first_not_of(' ') != std::string::npos;
    if (has_words && display_width(line) + 1 + display_width(word) > screen_columns) {
      all += std::exchange(line, indent + "    " + word) + "\n";
    } else {
      line += (has_words ? " " : "") + word;
    }
  }
  return all + line + "\n";
}

std::string format_hierarchies(const MergeSummary& summary, std::size_t most) {
  Grid grid({"Dimension", "Change", "Hierarchy"}, 3, most);
  for (const auto& table : summary.tables) {
    const auto add = [&](const char* change, const std::vector<Levels>& all, const char* why) {
      for (const auto& levels : all)
        grid.add({brief_name(table.name), change,
                  shortened(chain_of(levels) + why, most > screen_lines ? 1000 : 84)});
    };
    add("gained", table.gained, "");
    add("pruned", table.pruned, "");
    add("pruned", table.pruned_empty, " (new, but no row is on it)");
  }
  return grid.empty() ? "\nNo hierarchy was gained or pruned.\n" : to_text(grid);
}

std::string format_orders(const MergeSummary& summary, std::size_t most) {
  Grid grid({"Discovered roll-up", "Joined on", "Support"}, 2, most);
  for (const auto& [found, is_used] : summary.orders) {
    if (!is_used) continue;
    grid.add({arrow_of(found.step), brief_name(found.joined_on), with_commas(found.support)});
  }
  return to_text(grid);
}

std::string format_notes(const char* heading, const std::vector<std::string>& notes,
                         std::size_t most) {
  std::string text = notes.empty() ? "" : fmt::format("\n{}\n", heading);
  for (const auto& note : notes | std::views::take(most))
    text += wrapped(printable(shortened(note, 400)), "  ");
  return notes.size() > most ? text + "  and " + with_commas(notes.size() - most) + " more\n"
                             : text;
}

/// With at most `most` rows in each part. The less there is room for, the fewer parts.
std::string summary_within(const MergeSummary& summary, std::size_t most) {
  std::string text = format_doubts(summary.doubts, (most + 1) / 2);
  text += "Merged into " + shape_of(summary) + ".\n";
  for (const auto& line : sentences(summary.pairings) | std::views::take(most))
    text += wrapped(line + ".", "");
  text += to_text(rows_grid(summary, 2 * most + 6));
  if (most > 1) text += to_text(totals_grid(summary, most));
  text += format_left_out(summary, most + 2);
  auto decisions = decisions_of(summary, false);
  const auto respelled = decisions_of(summary, true);
  if (most > screen_lines) {
    decisions.insert(decisions.end(), respelled.begin(), respelled.end());
  } else if (!respelled.empty()) {
    decisions.push_back(counted(respelled.size(), "pair of columns is", "pairs of columns are") +
                        " matched whose names differ only in case or spacing");
  }
  text += format_notes("Matched and decided", decisions, most);
  if (most > 2)
    text += format_notes("Suggested, and not applied", sentences(summary.suggestions), most);
  if (most > 4) text += to_text(attributes_grid(summary, true, most));
  text += to_text(conflicting_grid(summary, most));
  if (most > 3) text += format_hierarchies(summary, most) + format_orders(summary, most);
  text += fmt::format("\n{}. {}", completed_cells(summary), counted(summary.conflicts, "conflict"));
  if (summary.conflicts > 0 && summary.options.on_conflict != OnConflict::fail) {
    text += summary.options.on_conflict == OnConflict::right ? ", won by the right"
                                                             : ", won by the left";
  }
  return text + ".\n";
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

std::string format_question(const Doubt& doubt) {
  std::string text = wrapped(heading_of(doubt), "") + to_text(grid_of(doubt.rows)) + "\n" +
                     question_of(doubt) + "\n";
  for (int number = 0; const PossibleAnswer& answer : doubt.answers)
    text += wrapped(fmt::format("{}. {}.", ++number, answer.text), "  ");
  return doubt.advice.empty() ? text : text + wrapped(doubt.advice + ".", "  ");
}

std::string format_doubts(const Doubts& doubts, std::size_t most) {
  if (doubts.empty()) return {};
  std::string text = counted(doubts.size(), "doubt") +
                     ". The result may be wrong, and `merge --strict --ask` settles that.\n";
  for (const Doubt& doubt : doubts | std::views::take(most))
    text += wrapped(
        fmt::format("{}, {}: {}.", brief_name(doubt.table), concern_of(doubt), doubt.what), "  ");
  Levels rest;
  for (const Doubt& doubt : doubts | std::views::drop(most))
    rest.push_back(brief_name(doubt.table) + " (" + concern_of(doubt) + ")");
  if (!rest.empty())
    text += wrapped(shortened(fmt::format("Also in doubt: {}.", fmt::join(rest, ", ")), 230), "  ");
  return text + "\n";
}

std::string format_account(const std::vector<std::string>& faults) {
  return format_notes("The account of the inputs does not balance.", faults, 10).substr(1);
}

std::string format_left_out(const MergeSummary& summary, std::size_t most) {
  return format_notes("Not in the result", tables_left_out(summary), most);
}

std::string format_verdicts(const MergeSummary& summary) {
  if (!summary.verdicts) return "The laws were not checked.\n";
  const Violations& violations = summary.verdicts->violations;
  if (violations.empty() && !summary.doubts.empty() && summary.verdicts->undecided.empty()) {
    return fmt::format(
        "The {} laws hold, but they take for granted what is in doubt: see the {} above.\n",
        single_run_laws.size(), counted(summary.doubts.size(), "doubt"));
  }
  if (violations.empty() && summary.verdicts->undecided.empty()) {
    return fmt::format(
        "All {} laws hold. They show that the result follows from these matches, not that the matches are right.\n",
        single_run_laws.size());
  }
  if (violations.empty()) return format_unbroken(*summary.verdicts);
  std::string text;
  for (const Law law : single_run_laws) {
    const auto first = std::ranges::find(violations, law, &Violation::law);
    if (first == violations.end()) continue;
    text += fmt::format("{} is broken. {}\n", name_of(law), describe(*first));
  }
  return text;
}

std::string format_summary(const MergeSummary& summary, Detail detail) {
  constexpr std::size_t all_rows = 1000;
  const auto fits = [](const std::string& text) {
    return std::cmp_less(std::ranges::count(text, '\n'), screen_lines);
  };
  std::string text = summary_within(summary, detail == Detail::all ? all_rows : screen_lines);
  if (detail == Detail::all || fits(text)) return text + format_verdicts(summary);
  for (std::size_t most = 12; most > 0 && !fits(text); --most) text = summary_within(summary, most);
  return text + "report.html and --verbose have the rest.\n" + format_verdicts(summary);
}

std::string format_conflicts(const MergeRun& run, std::size_t most) {
  const std::size_t count = count_conflicts(run);
  return fmt::format("{}{}\n{}", counted(count, "conflict"),
                     count > most ? fmt::format(", of which the first {}:", most) : ".",
                     to_text(conflicts_grid(run, most)));
}

void warn_of(const Findings& findings) { std::ranges::for_each(sentences(findings), warn); }

void warn_briefly_of(Findings findings) {
  // The summary has those, and a roll-up without support is a doubt already.
  std::erase_if(findings, [](const Finding& one) {
    return std::holds_alternative<found::LeftOut>(one.evidence) ||
           std::holds_alternative<found::UnsupportedOrder>(one.evidence);
  });
  const std::vector<std::string> every_line = sentences(findings);
  const std::size_t all = every_line.size();
  // Real data has many ambiguous values, so they come up only if nothing else does.
  std::erase_if(findings, [](const Finding& one) {
    return std::holds_alternative<found::AmbiguousRollUps>(one.evidence);
  });
  auto lines = sentences(findings);
  if (lines.empty() && all > 0) lines.push_back(every_line.front());
  lines.resize(std::min(lines.size(), most_brief_warnings));
  if (lines.size() < all)
    lines.push_back(fmt::format("report.html and --verbose have {}",
                                counted(all - lines.size(), "more warning")));
  show_progress("");
  for (const std::string& line : lines)
    fmt::print(stderr, "{}", wrapped("warning: " + printable(line), ""));
}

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
    std::vector<std::string> key;
    key.reserve(fact.links.size());
    for (const auto& [column, dimension] : fact.links) key.push_back(column + " → " + dimension);
    key.insert(key.end(), fact.degenerate.begin(), fact.degenerate.end());
    add(fmt::format("fact {}, key {}; measures {}", fact.name, fmt::join(key, ", "),
                    fmt::join(fact.measures, ", ")));
  }
  return text;
}

}  // namespace starmerge
