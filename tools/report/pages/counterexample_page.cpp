#include "tools/report/pages/gallery.hpp"
#include "tools/report/pages/html.hpp"
#include "tools/report/pages/pages.hpp"
#include "tools/report/wording/conformance.hpp"
#include "tools/report/wording/sentences.hpp"
#include "tools/support/json/options_json.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

constexpr std::size_t max_breaches_on_page = 3;
constexpr std::size_t max_expected_on_page = 20;
constexpr std::size_t max_cases_on_page = 200;
constexpr std::size_t max_detail_characters = 20'000;

Html breach_html(const Breach& breach) {
  const auto& [violation, evidence] = breach;
  Html lines;
  for (const Evidence& one : evidence) {
    if (one.at.row == no_row) continue;
    const Mark mark = &one == evidence.data() ? Mark::offending : Mark::related;
    lines += html("<li class='{}'>{}{}</li>\n", name_of(mark), sign_html(mark),
                  describe(one, evidence.front()));
  }
  return html("<p>{}</p>\n{}", describe(*violation),
              lines.empty() ? lines : html("<ul class='evidence'>{}</ul>\n", lines));
}

Html breaches_html(const BrokenLaw& broken, std::size_t from) {
  Html all;
  for (std::size_t i = from; i < broken.breaches.size(); ++i)
    all += breach_html(broken.breaches[i]);
  const std::string rest = describe_rest(broken, broken.breaches.size());
  return rest.empty() ? all : all += remark_html(rest);
}

Html first_law_html(const BrokenLaw& broken) {
  Html law = html("<p class='law'>{}<code>{}</code> is broken. It says: <b>{}</b></p>\n{}",
                  sign_html(Mark::offending), broken.name, broken.statement,
                  breach_html(broken.breaches.front()));
  if (broken.count == 1) return law;
  return law += html("<details><summary>… {} of this kind</summary>\n{}</details>\n",
                     describe_rest(broken, 1), breaches_html(broken, 1));
}

Html further_law_html(const BrokenLaw& broken) {
  return html(
      "<details><summary class='law'>Also broken: <code>{}</code> {}</summary>\n"
      "<p>It says: <b>{}</b></p>\n{}</details>\n",
      broken.name, shortened(describe(*broken.breaches.front().violation), 110), broken.statement,
      breaches_html(broken, 0));
}

Html preformatted(std::string_view text) {
  return html("<pre>{}</pre>\n", Html{escape_markup_lines(shortened(text, max_detail_characters))});
}

// The first broken law in full. The others often follow from it, so they are folded.
Html verdict_html(const Counterexample& counterexample, const std::vector<BrokenLaw>& broken) {
  Html verdict;
  for (const auto& one : broken)
    verdict += verdict.empty() ? first_law_html(one) : further_law_html(one);
  if (counterexample.refused) {
    verdict += html("<p class='law'><b>The right answer is to refuse this input.</b></p>\n");
  }
  if (!counterexample.detail.empty()) verdict += preformatted(counterexample.detail);
  return verdict.empty() ? verdict : html("<div class='box offending'>\n{}</div>\n", verdict);
}

Html diagnosis_html(const Diagnosis& diagnosis) {
  Html lines;
  for (const std::string& line : describe(diagnosis)) lines += html("<p>{}</p>\n", line);
  return html("<div class='box related'>\n{}{}{}</div>\n", lines,
              to_html(orders_grid(diagnosis, max_expected_on_page)),
              to_html(completions_grid(diagnosis, max_expected_on_page)));
}

Html case_html(const Counterexample& counterexample, bool is_saved, Diagrams& diagrams) {
  const auto groups = group_tables(counterexample);
  const auto broken = broken_laws(counterexample, groups, max_breaches_on_page);
  Html body = verdict_html(counterexample, broken);
  if (counterexample.diagnosis) body += diagnosis_html(*counterexample.diagnosis);
  if (counterexample.options != Options{}) {
    body +=
        html("<p>Options: <code>{}</code></p>\n",
             to_json(counterexample.options).dump(-1, ' ', false, Json::error_handler_t::replace));
  }
  body += gallery_html(counterexample, groups, broken, diagrams);
  if (!counterexample.replay.empty()) {
    body += html("<h3>To see it again</h3>\n{}", preformatted(counterexample.replay));
  }
  if (is_saved) {
    body += html(
        "<p class='remark'>This case is saved as "
        "<a href='counterexample.json'>counterexample.json</a>, "
        "which <code>starmerge conform</code> can run.</p>\n");
  }
  return body;
}

Html contents_entry(const Counterexample& counterexample, std::size_t number) {
  const std::string title = shortened(counterexample.title, 200);
  const std::string_view detail = counterexample.detail;
  const Html gist =
      counterexample.violations.empty()
          ? html("{}", shortened(detail.substr(0, detail.find('\n')), 160))
          : html("<code>{}</code> {}", name_of(leading(counterexample.violations).law),
                 shortened(describe(leading(counterexample.violations)), 160));
  const Html link = number <= max_cases_on_page ? html("<a href='#case-{}'>{}</a>", number, title)
                                                : html("{}", title);
  return html("<tr><td>{}</td><td>{}</td></tr>\n", link, gist);
}

}  // namespace

std::string counterexample_page(const std::vector<Counterexample>& counterexamples, bool is_saved) {
  Diagrams diagrams;
  if (counterexamples.size() == 1) {
    const Html body = case_html(counterexamples.front(), is_saved, diagrams);
    return page_of(counterexample_page_kind, counterexamples[0].title, diagrams.drawn_into(body));
  }
  Html contents;
  Html cases;
  for (std::size_t number = 0; const auto& one : counterexamples) {
    contents += contents_entry(one, ++number);
    if (number > max_cases_on_page) continue;
    cases += html("<article id='case-{}'><h2>{}</h2>\n{}</article>\n", number,
                  shortened(one.title, 200), case_html(one, is_saved && number == 1, diagrams));
  }
  const Html body = html(
      "<nav class='scroll'><table><tr><th>Case</th><th>What is wrong</th></tr>\n"
      "{}</table></nav>\n{}",
      contents, cases);
  return page_of(counterexample_page_kind, counted(counterexamples.size(), "failure"),
                 diagrams.drawn_into(body));
}

}  // namespace starmerge
