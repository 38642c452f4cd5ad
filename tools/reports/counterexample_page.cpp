#include "tools/reports/counterexample_page.hpp"

#include "tools/reports/excerpt.hpp"
#include "tools/reports/markup.hpp"
#include "tools/reports/options_json.hpp"
#include "tools/reports/schema_view.hpp"

namespace starmerge {
namespace {

constexpr std::size_t max_findings_on_page = 3;
constexpr std::size_t max_cases_on_page = 200;
constexpr std::size_t max_unmarked_groups = 20;
constexpr std::size_t max_detail_characters = 20'000;

Html findings_html(const BrokenLaw& broken) {
  Html all;
  for (const auto& [violation, evidence] : broken.findings) {
    Html lines;
    for (const Evidence& one : evidence) {
      if (one.at.row == no_row) continue;
      const Mark mark = &one == evidence.data() ? Mark::offending : Mark::related;
      lines += html("<li class='{}'>{}{}</li>\n", name_of(mark), sign_html(mark), describe(one));
    }
    all += html("<p>{}</p>\n", describe(*violation));
    if (!lines.empty()) all += html("<ul class='evidence'>{}</ul>\n", lines);
  }
  const std::string rest = describe_rest(broken, broken.findings.size());
  if (!rest.empty()) all += remark_html(rest);
  return all;
}

Html preformatted(std::string_view text) {
  return html("<pre>{}</pre>\n", Html{escape_markup_lines(shortened(text, max_detail_characters))});
}

// The first broken law in full. The others often follow from it, so they are folded.
Html verdict_html(const Counterexample& counterexample, const std::vector<BrokenLaw>& broken) {
  Html verdict;
  for (const auto& one : broken) {
    const Html name = html("<code>{}</code>", name_of(one.law));
    verdict +=
        verdict.empty()
            ? html("<p class='law'>{}{} is broken. <b>{}</b></p>\n{}", sign_html(Mark::offending),
                   name, statement_of(one.law), findings_html(one))
            : html("<details><summary class='law'>Also {} {}</summary>\n{}</details>\n", name,
                   statement_of(one.law), findings_html(one));
  }
  if (counterexample.refused) {
    verdict += html("<p class='law'><b>The right answer is to refuse this input.</b></p>\n");
  }
  if (!counterexample.detail.empty()) verdict += preformatted(counterexample.detail);
  return verdict.empty() ? verdict : html("<div class='box offending'>\n{}</div>\n", verdict);
}

// Marks the hierarchy or step at fault: as offending in the actual result, elsewhere as related.
void mark_levels(SchemaMarks& marks, const Exhibit& exhibit, const Violation& violation) {
  const Mark mark = exhibit.side == Side::merged ? Mark::offending : Mark::related;
  const bool is_order = violation.law == Law::order_kept || violation.law == Law::order_justified;
  bool is_there = false;
  for (const auto& [name, levels] : exhibit.dimension->hierarchies) {
    if (is_order ? !contains_in_order(levels, violation.levels) : levels != violation.levels) {
      continue;
    }
    is_there = true;
    marks.hierarchies[levels] = mark;
  }
  if (is_there) {
    for (const Step& step : steps_of(violation.levels)) marks.steps[step] = mark;
  } else if (exhibit.side == Side::merged && violation.levels.size() > 1 &&
             !exhibit.dimension->weak.contains({violation.levels[0], violation.levels[1]})) {
    marks.hierarchies[violation.levels] = mark;
  }
}

bool is_in(const Exhibits& group, const Witness& witness) {
  return std::ranges::any_of(group, [&](const Exhibit& one) { return one.holds(witness); });
}

// The tables of one counterexample.
struct Gallery {
  const Counterexample& counterexample;
  std::vector<Spot> spots;
  Diagrams& diagrams;

  SchemaMarks schema_marks(const Exhibits& group, const Exhibit& exhibit) const {
    SchemaMarks marks;
    for (const auto& violation : counterexample.violations) {
      if (violation.levels.empty() || violation.witnesses.empty()) continue;
      const Witness& first = violation.witnesses.front();
      if (first.row == no_row && is_in(group, first)) mark_levels(marks, exhibit, violation);
    }
    for (const auto& [at, mark] : spots) {
      if (mark == Mark::offending && exhibit.holds(at)) marks.levels[at.column] = mark;
    }
    return marks;
  }

  Html panels(const Exhibits& group, const std::vector<Attribute>& columns, Side side) const {
    std::string label(label_of(side));
    label[0] = static_cast<char>(label[0] - 'a' + 'A');
    Html all;
    for (const auto& exhibit : group) {
      if (exhibit.side != side) continue;
      Html content;
      if (exhibit.dimension != nullptr) {
        content = hierarchies_html(*exhibit.dimension, schema_marks(group, exhibit), diagrams);
      }
      content += excerpt_html(exhibit, columns, spots, *counterexample.dictionary);
      all += panel_html(
          label, brief_name(exhibit.name) + ", " + counted(exhibit.table->rows(), "row"), content);
    }
    if (!all.empty() || (side == Side::merged && !counterexample.actual) ||
        (side == Side::expected && !counterexample.expected)) {
      return all;
    }
    return panel_html(label, "", remark_html("No such table."));
  }

  Html group_html(const Exhibits& group, bool is_marked) const {
    const auto columns = columns_to_show(group, spots);
    Html sides;
    for (const auto& [a, b] :
         {std::pair{Side::left, Side::right}, {Side::expected, Side::merged}}) {
      const Html first = panels(group, columns, a);
      sides += pair_html(first, panels(group, columns, b));
    }
    const Html heading = html("{} <small>{}</small>", brief_name(group.front().name),
                              group.front().kind == TableKind::fact ? "fact" : "dimension");
    if (is_marked) return html("<section><h3>{}</h3>\n{}</section>\n", heading, sides);
    return html("<details class='rest'><summary>{}</summary>\n{}</details>\n", heading, sides);
  }

  // The tables with a mark come first, and the others are folded. Without marks, none is.
  Html tables_html(const std::vector<Exhibits>& groups) const {
    Html marked;
    Html rest;
    std::size_t unmarked = 0;
    for (const auto& group : groups) {
      if (std::ranges::any_of(spots, [&](const Spot& spot) { return is_in(group, spot.at); })) {
        marked += group_html(group, true);
      } else if (++unmarked <= max_unmarked_groups) {
        rest += group_html(group, spots.empty());
      }
    }
    if (unmarked > max_unmarked_groups) {
      rest += remark_html("and " + counted(unmarked - max_unmarked_groups, "more table"));
    }
    if (!marked.empty()) {
      marked += html(
          "<p class='legend'><span class='offending'>{}offends</span> "
          "<span class='related'>{}shows why</span> Key columns are underlined.</p>\n",
          sign_html(Mark::offending), sign_html(Mark::related));
    }
    return marked += rest;
  }
};

Html case_html(const Counterexample& counterexample, bool is_saved, Diagrams& diagrams) {
  const auto groups = group_tables(counterexample);
  const auto broken = broken_laws(counterexample, groups, max_findings_on_page);
  Html body = verdict_html(counterexample, broken);
  if (counterexample.options != Options{}) {
    body +=
        html("<p>Options: <code>{}</code></p>\n",
             to_json(counterexample.options).dump(-1, ' ', false, Json::error_handler_t::replace));
  }
  body +=
      Gallery{counterexample, spots_of(broken, counterexample.violations), diagrams}.tables_html(
          groups);
  if (!counterexample.replay.empty()) {
    body += html("<h3>To see it again</h3>\n{}", preformatted(counterexample.replay));
  }
  if (is_saved) {
    body += html(
        "<p class='remark'>This case is saved as <a href='counterexample.json'>"
        "counterexample.json</a>, which <code>starmerge conform</code> can run.</p>\n");
  }
  return body;
}

Html contents_entry(const Counterexample& counterexample, std::size_t number) {
  const std::string title = shortened(counterexample.title, 200);
  const std::string_view detail = counterexample.detail;
  const Html gist = counterexample.violations.empty()
                        ? html("{}", shortened(detail.substr(0, detail.find('\n')), 160))
                        : html("<code>{}</code> {}", name_of(counterexample.violations.front().law),
                               shortened(describe(counterexample.violations.front()), 160));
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
      "<nav class='scroll'><table><tr><th>Case</th><th>What is "
      "wrong</th></tr>\n{}</table></nav>\n{}",
      contents, cases);
  return page_of(counterexample_page_kind, counted(counterexamples.size(), "failure"),
                 diagrams.drawn_into(body));
}

}  // namespace starmerge
