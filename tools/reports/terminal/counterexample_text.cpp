
#include <fmt/format.h>

#include "tools/audit/verdicts.hpp"
#include "tools/reports/terminal/terminal_reports.hpp"
#include "tools/reports/wording/conformance.hpp"
#include "tools/reports/wording/sentences.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {
namespace {

constexpr std::size_t max_laws_in_brief = 2;
constexpr std::size_t max_expected_in_brief = 5;
constexpr std::size_t max_detail_lines = 12;

std::string format_broken_law(const BrokenLaw& broken) {
  const auto& [violation, evidence] = broken.breaches.front();
  std::string text = fmt::format("  {} is broken. It says: {}\n    {}\n", name_of(broken.law),
                                 statement_of(broken.law), describe(*violation));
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

}  // namespace

std::string format_counterexample(const Counterexample& counterexample) {
  std::string text = printable(shortened(counterexample.title, 400)) + "\n";
  const auto broken = broken_laws(counterexample, group_tables(counterexample), 1);
  std::string others;
  for (std::size_t i = 0; i < broken.size(); ++i) {
    if (i < max_laws_in_brief) {
      text += format_broken_law(broken[i]);
    } else {
      others += fmt::format("{}{}", others.empty() ? "" : ", ", name_of(broken[i].law));
    }
  }
  if (!others.empty()) text += "  Also broken: " + others + "\n";
  if (counterexample.refused) text += "  The right answer is to refuse this input.\n";
  text += format_detail(counterexample.detail);
  if (counterexample.diagnosis) text += format_diagnosis(*counterexample.diagnosis);
  if (!counterexample.replay.empty())
    text += "  Replay: " + printable(counterexample.replay) + "\n";
  return text;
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
  return text + "\n" +
         (verdicts.violations.empty() ? format_unbroken(verdicts) : format_counterexample(checked));
}

}  // namespace starmerge
