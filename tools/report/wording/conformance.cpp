#include "tools/report/wording/conformance.hpp"

#include <fmt/format.h>

namespace starmerge {

StageWords words_for(Stage stage) {
  constexpr std::array<StageWords, 9> words{{{"pairing dimensions", "8.2"},
                                             {"discovery", "5"},
                                             {"merging hierarchies", "6.1"},
                                             {"fusing members", "6.2"},
                                             {"completion", "7"},
                                             {"pruning", "8.4"},
                                             {"pairing facts", "9.1"},
                                             {"fusing fact rows", "9.2"},
                                             {"fusing measures", "9.3"}}};
  return words.at(static_cast<std::size_t>(stage));
}

std::vector<std::string> describe(const Diagnosis& diagnosis) {
  const auto [stage, section] = words_for(diagnosis.stage);
  std::vector lines{fmt::format("The first stage that the reply contradicts is {} (section {}).",
                                stage, section)};
  for (const auto& [name, description] : diagnosis.variants) {
    lines.push_back(fmt::format("It is the reply of the variant {}. {}", name, description));
  }
  return lines;
}

Grid orders_grid(const Diagnosis& diagnosis, std::size_t most_rows) {
  Grid grid({"Expected roll-up", "In the reply", "Joined on", "Support"}, 3, most_rows);
  for (const auto& [found, is_present] : diagnosis.orders) {
    grid.add({chain_of({found.step.lower, found.step.upper}), is_present ? "yes" : "NO",
              brief_name(found.joined_on), with_commas(found.support)});
  }
  return grid;
}

Grid completions_grid(const Diagnosis& diagnosis, std::size_t most_rows) {
  Grid grid({"Expected completion", "In the reply", "Through", "Donor"}, 4, most_rows);
  for (const ExpectedCompletion& one : diagnosis.completions) {
    grid.add({fmt::format("{} {}: {} is {}", brief_name(one.dimension), brief_value(one.member),
                          brief_name(one.roll_up.upper), brief_value(one.value)),
              one.is_present ? "yes" : "NO", brief_name(one.roll_up.lower),
              brief_value(one.donor)});
  }
  return grid;
}

std::string section_title(const std::string& section) {
  static const std::map<std::string, std::string> titles{{"1", "Terms"},
                                                         {"1.1", "Numbers"},
                                                         {"1.2", "Options"},
                                                         {"2", "Valid inputs"},
                                                         {"3", "MergeParameters"},
                                                         {"4", "MergeHierarchies"},
                                                         {"4.1", "Sub-hierarchies"},
                                                         {"4.2", "Results"},
                                                         {"5.1", "Candidates and support"},
                                                         {"5.2", "Cycles"},
                                                         {"6", "MergeDimensions"},
                                                         {"6.1", "Schema"},
                                                         {"6.2", "Rows"},
                                                         {"7", "CompleteEmpty"},
                                                         {"7.1", "Offers"},
                                                         {"7.2", "Cancelling"},
                                                         {"7.3", "Withdrawing"},
                                                         {"8", "MergeAllDimensions"},
                                                         {"8.1", "Meetings"},
                                                         {"8.2", "Pairing"},
                                                         {"8.4", "Pruning"},
                                                         {"9", "MergeStar"},
                                                         {"9.1", "Which facts fuse"},
                                                         {"9.2", "Which rows fuse"},
                                                         {"9.3", "Fused measures"},
                                                         {"10.1", "Laws of a single run"}};
  if (section.empty()) return "No section";
  const auto title = titles.find(section);
  return title == titles.end() ? brief_name(section) : section + " " + title->second;
}

std::string describe_conformance(const Scorecard& card) {
  constexpr std::array verdicts{"Full", "Partial", "Failing"};
  const CaseCounts counts = card.counts();
  const std::size_t size = std::max(card.suite_size, counts.total);
  const std::size_t untried = size - counts.total + counts.of(CaseStatus::skipped);
  const std::size_t failed = counts.bad() + counts.known_failures;
  return fmt::format("{}: {} of {} passed{}{}{}",
                     verdicts.at(static_cast<std::size_t>(card.conformance())),
                     with_commas(counts.of(CaseStatus::passed)), counted(size, "case"),
                     card.laws_only ? " by the laws only" : "",
                     failed == 0 ? "" : ", " + with_commas(failed) + " did not",
                     untried == 0 ? ""
                                  : ", and " + with_commas(untried) +
                                        (untried == 1 ? " was not tried" : " were not tried"));
}

std::string describe_suite(const Scorecard& card) {
  if (card.suite_hash.empty()) return "an unknown suite";
  return fmt::format("suite {} ({})", brief_name(card.suite_version), brief_name(card.suite_hash));
}

}  // namespace starmerge
