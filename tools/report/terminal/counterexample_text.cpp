
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "tools/report/summary/verdicts.hpp"
#include "tools/report/terminal/terminal_reports.hpp"
#include "tools/report/wording/conformance.hpp"
#include "tools/report/wording/sentences.hpp"
#include "tools/support/json/options_json.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

constexpr std::size_t max_laws_in_brief = 2;
constexpr std::size_t max_expected_in_brief = 5;
constexpr std::size_t max_detail_lines = 12;
constexpr std::size_t max_groups_in_brief = 4;
constexpr std::size_t max_rows_in_brief = 8;
constexpr std::size_t max_columns_in_brief = 10;

std::string format_broken_law(const BrokenLaw& broken) {
  const auto& [violation, evidence] = broken.breaches.front();
  std::string text = fmt::format("  {} is broken. It says: {}\n    {}\n", broken.name,
                                 broken.statement, describe(*violation));
  for (const Evidence& one : evidence) {
    if (one.at.row != no_row) text += "      " + describe(one, evidence.front()) + "\n";
  }
  if (broken.count > 1) text += "    " + describe_rest(broken, 1) + "\n";
  return text;
}

std::string format_detail(std::string_view detail) {
  std::string text;
  for (std::size_t lines = 0; !detail.empty(); ++lines) {
    if (lines == max_detail_lines) return text + "  …\n";
    const std::string_view line = detail.substr(0, detail.find('\n'));
    text += "  " + printable(shortened(line, 400)) + "\n";
    detail.remove_prefix(std::min(line.size() + 1, detail.size()));
  }
  return text;
}

std::string format_diagnosis(const Diagnosis& diagnosis) {
  std::string text;
  for (const std::string& line : describe(diagnosis)) text += format_detail(line);
  for (const Grid& grid : {orders_grid(diagnosis, max_expected_in_brief),
                           completions_grid(diagnosis, max_expected_in_brief)}) {
    if (!grid.empty()) text += format_detail(to_text(grid).substr(1));
  }
  return text;
}

/// Such as `i → a → b; b has w`.
std::string format_orders(const Dimension<Code>& dimension) {
  std::string text;
  for (const auto& [name, levels] : dimension.hierarchies) {
    text += "; " + to_string(levels) + (name.starts_with("merged") ? " (merged)" : "");
  }
  for (const auto& [level, attribute] : dimension.weak) text += "; " + level + " has " + attribute;
  return text.empty() ? text : ":" + printable(shortened(text.substr(1), 300));
}

/// With its columns in the order of `columns`, so that the tables of a group can be compared.
std::string format_exhibit(const Exhibit& exhibit, Levels columns, const Dictionary& dictionary) {
  std::erase_if(columns, [&](const Attribute& name) { return !exhibit.table->has(name); });
  const std::size_t width = columns.size();
  columns.resize(std::min(width, max_columns_in_brief));
  Grid::Line headings;
  for (const Attribute& name : columns) headings.push_back(brief_name(name));
  Grid grid(headings, headings.size(), max_rows_in_brief);
  for (Row row = 0; row < exhibit.table->rows(); ++row) {
    Grid::Line line;
    for (const Attribute& name : columns) {
      const Code cell = exhibit.cell(row, name);
      line.push_back(cell.empty() ? "(empty)" : printable(shortened(dictionary.text(cell), 24)));
    }
    grid.add(std::move(line));
  }
  std::string text = fmt::format("\n{} {}{}\n", label_of(exhibit.side), brief_name(exhibit.name),
                                 exhibit.dimension ? format_orders(*exhibit.dimension) : "");
  text += format_detail(grid.empty() ? fmt::format("{}: no rows", fmt::join(headings, ", "))
                                     : to_text(grid).substr(1));
  if (width == columns.size()) return text;
  return text + "  and " + counted(width - columns.size(), "more column") + "\n";
}

/// Left, right, expected and actual, for each table. A fact with no row and no fault is left out.
std::string format_tables(const Counterexample& counterexample, std::vector<Exhibits> groups) {
  const auto is_at_fault = [&](const Exhibits& group) {
    return has_witness(group, counterexample.violations);
  };
  std::erase_if(groups, [&](const Exhibits& group) {
    return !is_at_fault(group) && std::ranges::all_of(group, [](const Exhibit& one) {
      return one.kind == TableKind::fact && one.table->rows() == 0;
    });
  });
  std::ranges::stable_partition(groups, is_at_fault);
  std::string text;
  for (std::size_t i = 0; i < groups.size(); ++i) {
    if (i == max_groups_in_brief)
      return text + "\nand " + counted(groups.size() - i, "more table") + "\n";
    Levels columns;
    for (const Exhibit& one : groups[i]) {
      for (const Attribute& name : one.table->names()) {
        if (!has_level(columns, name)) columns.push_back(name);
      }
    }
    for (const Exhibit& one : groups[i])
      text += format_exhibit(one, columns, *counterexample.dictionary);
  }
  return text;
}

}  // namespace

std::string format_counterexample(const Counterexample& counterexample, Tables tables) {
  std::string text = printable(shortened(counterexample.title, 400)) + "\n";
  const std::vector<Exhibits> groups = group_tables(counterexample);
  const auto broken = broken_laws(counterexample, groups, 1);
  std::string others;
  for (std::size_t i = 0; i < broken.size(); ++i) {
    if (i < (tables == Tables::shown ? 1 : max_laws_in_brief)) {
      text += format_broken_law(broken[i]);
    } else {
      others += fmt::format("{}{}", others.empty() ? "" : ", ", name_of(broken[i].law));
    }
  }
  if (!others.empty()) text += "  Also broken: " + others + "\n";
  if (counterexample.refused) text += "  The right answer is to refuse this input.\n";
  if (counterexample.options != Options{}) {
    const Json options = to_json(counterexample.options);
    text +=
        format_detail("Options: " + options.dump(-1, ' ', false, Json::error_handler_t::replace));
  }
  text += format_detail(counterexample.detail);
  if (counterexample.diagnosis) text += format_diagnosis(*counterexample.diagnosis);
  if (!counterexample.replay.empty())
    text += "  Replay: " + printable(counterexample.replay) + "\n";
  return tables == Tables::shown ? text + format_tables(counterexample, groups) : text;
}

std::string format_unbroken(const Verdicts& verdicts) {
  const std::size_t laws = single_run_laws.size();
  const std::size_t open = verdicts.undecided.size();
  const std::string text =
      open == 0
          ? fmt::format("All {} laws hold", laws)
          : fmt::format("{} laws hold, and {} are undecided for these inputs", laws - open, open);
  using enum Verdicts::Compared;
  if (verdicts.compared == no) {
    return text + (open == 0 ? ".\n" : ". `check --exact` compares with the reference instead.\n");
  }
  return fmt::format("{}, and the result is equivalent to the {}'s.\n", text,
                     verdicts.compared == with_reference ? "reference" : "specification");
}

std::string format_check(const Counterexample& checked, const Verdicts& verdicts) {
  std::string text;
  for (const Law law : verdicts.laws()) {
    const Verdicts::Of verdict = verdicts.of(law);
    text += fmt::format("{:<22}{}\n", name_of(law),
                        verdict == Verdicts::Of::broken ? "BROKEN" : name_of(verdict));
  }
  if (verdicts.imbalances)
    text += fmt::format("{:<22}{}\n", "the account",
                        verdicts.is_balanced() ? "balances" : "DOES NOT BALANCE");
  if (!verdicts.violations.empty()) return text + "\n" + format_counterexample(checked);
  return text + "\n" +
         (verdicts.is_balanced() ? format_unbroken(verdicts)
                                 : format_account(*verdicts.imbalances));
}

}  // namespace starmerge
