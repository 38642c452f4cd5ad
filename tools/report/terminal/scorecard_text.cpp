#include <fmt/format.h>

#include "tools/report/terminal/terminal_reports.hpp"
#include "tools/report/wording/conformance.hpp"

namespace starmerge {
namespace {

constexpr std::size_t most_failures_in_full = 3;
constexpr std::size_t most_failures_listed = 60;

std::string format_failures(const Scorecard& card) {
  std::string text;
  std::size_t count = 0;
  for (const ScoredCase& one : card.cases) {
    if (!one.is_bad() || one.is_known || ++count > most_failures_listed) continue;
    text += count <= most_failures_in_full ? format_counterexample(one.counterexample)
                                           : printable(one.counterexample.title);
    text += '\n';
  }
  if (count <= most_failures_listed) return text;
  return text + fmt::format("and {} more, which --json lists\n", count - most_failures_listed);
}

std::string format_sections(const Scorecard& card) {
  const auto sections = card.sections();
  if (sections.size() < 2) return {};
  Grid grid({"Section", "Cases", "Passed", "Failing", "Skipped"}, 1, sections.size());
  for (const auto& [section, counts] : sections) {
    grid.add({section_title(section), with_commas(counts.total),
              with_commas(counts.of(CaseStatus::passed)),
              with_commas(counts.bad() + counts.known_failures),
              with_commas(counts.of(CaseStatus::skipped))});
  }
  return to_text(grid) + "\n";
}

std::string format_first_skip(const Scorecard& card) {
  const auto first = std::ranges::find(card.cases, CaseStatus::skipped, &ScoredCase::status);
  if (first == card.cases.end()) return {};
  return printable(fmt::format("The first case skipped is {}: {}", first->id, first->reason)) +
         "\n";
}

}  // namespace

std::string format_scorecard(const Scorecard& card) {
  using enum CaseStatus;
  const CaseCounts counts = card.counts();
  const std::size_t known = counts.known_failures;
  return format_failures(card) + format_sections(card) + format_first_skip(card) +
         fmt::format(
             "{}, on {}\n{}\n{} passed, {} failed, {} crashed, {} timed out, {} skipped{}\n",
             printable(shortened(card.implementation, 200)), describe_suite(card),
             describe_conformance(card), counts.of(passed), counts.of(failed), counts.of(crashed),
             counts.of(timed_out), counts.of(skipped),
             known == 0 ? "" : fmt::format(", {} known failures", known));
}

}  // namespace starmerge
