#include "tools/report/pages/html.hpp"
#include "tools/report/pages/pages.hpp"
#include "tools/report/wording/conformance.hpp"

namespace starmerge {
namespace {

constexpr std::string_view scores_style = R"css(
.scores { width: 100%; table-layout: fixed; overflow-wrap: anywhere; }
.scores th:first-child { width: 360px; }
.scores th { width: 180px; }
.scores td[class] { color: var(--mark); background: var(--tint); outline: 0; }
)css";

/// For each id, its case under each implementation, or null where that did not run it.
using Outcomes = std::map<std::string, std::vector<const ScoredCase*>>;
using Sections = std::map<std::string, Outcomes, BySectionNumber>;

Sections outcomes_by_section(const std::vector<Scorecard>& cards) {
  std::map<std::string, std::string> section_of;
  for (const Scorecard& card : cards) {
    for (const ScoredCase& one : card.cases) {
      if (section_of[one.id].empty()) section_of[one.id] = one.section;
    }
  }
  Sections sections;
  for (std::size_t i = 0; i < cards.size(); ++i) {
    for (const ScoredCase& one : cards[i].cases) {
      auto& outcomes = sections[section_of[one.id]][one.id];
      outcomes.resize(cards.size());
      // Of two cases with one id, a pass must not hide the other.
      if (outcomes[i] == nullptr || !outcomes[i]->is_bad()) outcomes[i] = &one;
    }
  }
  return sections;
}

bool has_passed(const ScoredCase* one) {
  return one != nullptr && one->status == CaseStatus::passed;
}
bool has_failed(const ScoredCase* one) { return one != nullptr && one->is_bad(); }

Html tile_html(const Scorecard& card) {
  constexpr std::array marks{"holds", "warning", "offending"};
  return html("<div class='tile {}'><b>{}</b>{}<br>on {}</div>\n",
              marks.at(static_cast<std::size_t>(card.conformance())),
              shortened(card.implementation, 80), describe_conformance(card), describe_suite(card));
}

Html table_html(std::string_view first_heading, const std::vector<Scorecard>& cards,
                const Html& rows) {
  Html headings = html("<th>{}</th>", first_heading);
  for (const Scorecard& card : cards)
    headings += html("<th>{}</th>", shortened(card.implementation, 80));
  return html("<div class='scroll'><table class='scores'><tr>{}</tr>\n{}</table></div>\n", headings,
              rows);
}

Html tally_html(const Outcomes& outcomes, std::size_t card) {
  std::size_t passed = 0;
  std::size_t failed = 0;
  for (const auto& [id, cases] : outcomes) {
    passed += has_passed(cases[card]) ? 1U : 0U;
    failed += has_failed(cases[card]) ? 1U : 0U;
  }
  const std::size_t total = outcomes.size();
  if (passed == total) return html("<td class='holds'>✓ {}</td>", total);
  if (failed == 0) return html("<td class='warning'>{} of {}</td>", passed, total);
  return html("<td class='offending'>✗ {} of {}, {} failing</td>", passed, total, failed);
}

Html outcome_html(const ScoredCase* one) {
  if (has_passed(one)) return html("<td class='holds'>✓</td>");
  if (has_failed(one)) return html("<td class='offending'>✗ {}</td>", shortened(one->reason, 80));
  return html("<td class='warning'>{}</td>", one == nullptr ? "not run" : "skipped");
}

/// The cases that not all pass, folded.
Html cases_html(const std::string& section, const Outcomes& outcomes,
                const std::vector<Scorecard>& cards) {
  Html rows;
  std::size_t count = 0;
  for (const auto& [id, cases] : outcomes) {
    if (std::ranges::all_of(cases, has_passed)) continue;
    ++count;
    rows += html("<tr><td><code>{}</code></td>", id);
    for (const ScoredCase* one : cases) rows += outcome_html(one);
    rows += html("</tr>\n");
  }
  if (count == 0) return {};
  return html("<details><summary>{} <small>{}</small></summary>\n{}</details>\n",
              section_title(section), counted(count, "case"), table_html("Case", cards, rows));
}

}  // namespace

std::string scorecard_page(const std::vector<Scorecard>& cards) {
  Html tiles;
  std::set<std::string> suites;
  for (const Scorecard& card : cards) {
    tiles += tile_html(card);
    suites.insert(card.suite_hash);
  }
  Html tallies;
  Html cases;
  for (const auto& [section, outcomes] : outcomes_by_section(cards)) {
    tallies += html("<tr><td>{}</td>", section_title(section));
    for (std::size_t card = 0; card < cards.size(); ++card) tallies += tally_html(outcomes, card);
    tallies += html("</tr>\n");
    cases += cases_html(section, outcomes, cards);
  }
  Html body = html("<div class='tiles'>\n{}</div>\n", tiles);
  if (suites.size() > 1) {
    body += html("<p class='box warning'>These results are not all of one suite.</p>\n");
  }
  body += html("<h2>Cases passed, by section of the specification</h2>\n{}",
               table_html("Section", cards, tallies));
  if (!cases.empty()) body += html("<h2>Cases that not all pass</h2>\n{}", cases);
  return page_of(scorecard_page_kind, "Conformance of " + counted(cards.size(), "implementation"),
                 body, scores_style);
}

}  // namespace starmerge
