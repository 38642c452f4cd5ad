#include <map>
#include <ranges>
#include <tuple>

#include "model/fact_key.hpp"
#include "tools/report/pages/diagrams.hpp"
#include "tools/report/pages/pages.hpp"
#include "tools/report/summary/merge_sources.hpp"
#include "tools/report/wording/doubts.hpp"
#include "tools/report/wording/sentences.hpp"
#include "tools/report/wording/summary_grids.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

constexpr std::size_t max_page_rows = 200;
constexpr std::size_t max_page_conflicts = 25;

Html section_html(std::string_view anchor, std::string_view heading, const Html& content) {
  return html("<section id='{}'><h2>{}</h2>\n{}</section>\n", anchor, heading, content);
}

Html bullets_html(const std::vector<std::string>& lines) {
  Html items;
  for (std::size_t i = 0; i < std::min(lines.size(), max_page_rows); ++i) {
    items += html("<li>{}</li>\n", lines[i]);
  }
  if (lines.size() > max_page_rows) {
    items += html("<li>and {} more</li>\n", lines.size() - max_page_rows);
  }
  return html("<ul>{}</ul>\n", items);
}

Html tiles_html(const MergeSummary& summary) {
  Html tiles;
  const auto add = [&](const char* anchor, const char* look, const std::string& figure,
                       std::string_view caption) {
    tiles += html("<a class='tile {}' href='#{}'><b>{}</b>{}</a>\n", look, anchor, figure, caption);
  };
  std::size_t gained = 0;
  std::size_t pruned = 0;
  for (const auto& table : summary.tables) {
    gained += table.gained.size();
    pruned += table.pruned.size() + table.pruned_empty.size();
  }
  add("hierarchies", "plain", counted(gained, "hierarchy", "hierarchies"),
      "gained, and " + with_commas(pruned) + " pruned");
  add("completions", "plain", counted(summary.completions, "cell"), "completed");
  add("conflicts", summary.conflicts > 0 ? "warning" : "plain",
      counted(summary.conflicts, "conflict"),
      fmt::format("under the policy ‘{}’", name_of(summary.options.on_conflict)));
  std::set<Law> broken;
  for (const Violation& one : summary.verdicts ? summary.verdicts->violations : Violations{})
    broken.insert(one.law);
  if (!summary.verdicts) {
    add("laws", "warning", "Not checked", "against the laws");
  } else if (summary.verdicts->of_all() == Verdicts::Of::undecided) {
    add("laws", "warning", "? " + counted(summary.verdicts->undecided.size(), "law"),
        "undecided; the rest hold");
  } else if (broken.empty() && !summary.doubts.empty()) {
    add("laws", "plain", counted(single_run_laws.size(), "law"),
        "hold, but rest on what is in doubt");
  } else if (broken.empty()) {
    add("laws", "plain", counted(single_run_laws.size(), "law"), "hold, given these matches");
  } else {
    add("laws", "offending", "✗ " + counted(broken.size(), "law"), "broken");
  }
  return html("<div class='tiles'>\n{}</div>\n", tiles);
}

Html doubts_html(const Doubts& doubts) {
  if (doubts.empty()) return {};
  Html items;
  for (const Doubt& doubt : doubts | std::views::take(max_page_rows)) {
    Levels answers;
    for (const PossibleAnswer& answer : doubt.answers) answers.push_back(answer.text);
    items += html("<p>{}</p>\n{}<p><b>{}</b></p>\n{}", heading_of(doubt),
                  to_html(grid_of(doubt.rows)), question_of(doubt), bullets_html(answers));
  }
  return html(
      "<div class='box warning' id='doubts'><h2>? {}: the result may be wrong</h2>\n{}{}</div>\n",
      counted(doubts.size(), "doubt"), items, remark_html("To answer, merge with --strict --ask."));
}

Html answers_html(const Answers& answers) {
  Html all;
  for (const GivenAnswer& one : answers)
    all += html("<p>{}</p>\n{}<p><b>{}.</b></p>\n", one.question, to_html(grid_of(one.rows)),
                one.answer.text);
  if (all.empty()) return all;
  return section_html(
      "answers", "Your answers",
      all +=
      remark_html("To use them again, merge with --answers and this result’s answers.json."));
}

Html reconciliation_html(const MergeSummary& summary) {
  Html all = to_html(rows_grid(summary, max_page_rows));
  all += remark_html(
      "N′ = N1 + N2 − N∩, where N∩ counts the rows that were fused. ‘Borne out by’ is another column, "
      "and the share of the fused rows tested in which both sides have the same value there.");
  if (const Grid totals = totals_grid(summary, max_page_rows); !totals.empty()) {
    all += to_html(totals);
    all += remark_html(summary.options.on_conflict == OnConflict::sum
                           ? "Totals are exact. The measures of fused rows were added."
                           : "Totals are exact. A fused row counts once in the merged total.");
  }
  return all;
}

Html counts_html(const MergeSummary& summary) {
  Html counts = to_html(attributes_grid(summary, true, max_page_rows));
  if (const Grid others = attributes_grid(summary, false, 5 * max_page_rows); !others.empty()) {
    counts += html(
        "<details><summary class='remark'>Attributes with nothing completed or displaced</summary>"
        "\n{}</details>\n",
        to_html(others));
  }
  return counts;
}

// What the result has that neither input had, and what it dropped.
SchemaMarks changes_in(const Sources<Dimension<Code>>& sources, const TableSummary& table) {
  SchemaMarks marks;
  for (const auto& levels : table.gained) {
    marks.hierarchies[levels] = Mark::gained;
    for (const Step& step : steps_of(levels)) marks.steps[step] = Mark::gained;
    for (const auto& level : levels) marks.levels[level] = Mark::gained;
  }
  for (const auto* side : {sources.left, sources.right}) {
    if (side == nullptr) continue;
    for (const Step& step : steps_of(side->hierarchies)) marks.steps.erase(step);
    for (const auto& column : side->table.columns) marks.levels.erase(column.name);
  }
  for (const auto* all : {&table.pruned, &table.pruned_empty}) {
    for (const auto& levels : *all) marks.hierarchies[levels] = Mark::pruned;
  }
  return marks;
}

Html dimension_html(const Sources<Dimension<Code>>& sources, const TableSummary& table,
                    Diagrams& diagrams) {
  const auto panel = [&](const char* side, const Dimension<Code>* one, const SchemaMarks& marks) {
    if (one == nullptr) return panel_html(side, "", remark_html("No such dimension."));
    return panel_html(side, brief_name(one->name) + ", " + counted(one->table.rows(), "row"),
                      hierarchies_html(*one, marks, diagrams));
  };
  const Html heading = html("<h3>{}</h3>\n", brief_name(table.name));
  const auto has_nothing_else = [&](const Dimension<Code>* side) {
    return side == nullptr ||
           (side->hierarchies == sources.merged->hierarchies && side->weak == sources.merged->weak);
  };
  if (has_nothing_else(sources.left) && has_nothing_else(sources.right)) {
    const char* label = !sources.left    ? "Right and merged"
                        : !sources.right ? "Left and merged"
                                         : "Left, right and merged";
    return html(
        "{}{}", heading,
        pair_html(panel_html(label, "unchanged", hierarchies_html(*sources.merged, {}, diagrams)),
                  {}));
  }
  const Html left = panel("Left", sources.left, {});
  const Html before = pair_html(left, panel("Right", sources.right, {}));
  return html("{}{}{}", heading, before,
              pair_html(panel("Merged", sources.merged, changes_in(sources, table)), {}));
}

Html dimensions_html(const MergeRun& run, const MergeSummary& summary, Diagrams& diagrams) {
  Html all = remark_html(
      "An arrow leads from a level to the one that it rolls up to. "
      "+ marks what neither input had, and − a pruned hierarchy.");
  for (std::size_t i = 0; const auto& sources : dimension_sources(run)) {
    all += dimension_html(sources, summary.tables.at(i++), diagrams);
  }
  return all;
}

/// The names and keys of the tables, with the links that the merge only carried along.
Warehouse<Code> with_all_links(const Warehouse<Code>& side, const Presentation& presentation) {
  Warehouse<Code> outline{side.name};
  for (const auto& dimension : side.dimensions)
    outline.dimensions.push_back({dimension.name, dimension.id});
  for (const auto& fact : side.facts) {
    auto& links =
        outline.facts.emplace_back(Fact<Code>{fact.name, {}, fact.links, fact.degenerate}).links;
    for (const CarriedKey& key : presentation.keys) {
      for (const auto& [column, id] : key.links) {
        const Dimension<Code>* target = find_by_id(side, id);
        if (target != nullptr && has_level(measure_columns(fact), column) &&
            std::ranges::count(links, column, &Link::column) == 0)
          links.push_back({column, target->name});
      }
    }
  }
  return outline;
}

Html stars_html(const MergeRun& run, const Presentation& presentation, Diagrams& diagrams) {
  Html panels;
  for (const auto& [label, side] :
       {std::pair{"Left", &run.left}, {"Right", &run.right}, {"Merged", &run.merged}}) {
    panels +=
        panel_html(label, side->name, star_html(with_all_links(*side, presentation), diagrams));
  }
  return html("<div class='pair three'>\n{}</div>\n", panels);
}

Html orders_html(const MergeSummary& summary) {
  Grid grid(
      {"Roll-up", "Left dimension", "Right dimension", "Joined on", "In the result", "Support"}, 5,
      max_page_rows);
  for (const auto& [found, is_used] : summary.orders) {
    const char* use = found.support == 0 ? "yes, but it may be an accident" : "yes";
    grid.add({arrow_of(found.step), brief_name(found.left), brief_name(found.right),
              brief_name(found.joined_on), is_used ? use : "not as a step",
              with_commas(found.support)});
  }
  if (grid.empty())
    return html("<p>The rows showed no roll-up that the inputs do not declare.</p>\n");
  return html(
      "{}{}", to_html(grid),
      remark_html("Support is how often the rows could have contradicted a roll-up, and did not."));
}

Html completions_html(const MergeRun& run, const MergeSummary& summary) {
  // Several rounds can complete along one roll-up from one dimension.
  std::map<std::tuple<Attribute, Step, Attribute>, std::size_t> counts;
  for (const auto& one : run.log.completions) {
    counts[{one.dimension, one.roll_up, one.donor_dimension}] += one.cells.size();
  }
  Grid grid({"Dimension", "Roll-up", "Donors", "For example", "Cells"}, 4, max_page_rows);
  for (const auto& [id, roll_up, donor_id, cells] : run.log.completions) {
    const std::size_t count = std::exchange(counts[{id, roll_up, donor_id}], 0);
    if (count == 0 || cells.empty()) continue;
    const auto& dimension = *find_by_id(run.merged, id);
    const auto& donors = *find_by_id(run.merged, donor_id);
    const auto spell = [&](const Dimension<Code>& one, const Attribute& column, Row row) {
      return brief_value(run.dictionary.text(one.table[column][row]));
    };
    const auto [row, donor] = cells.front();
    grid.add({brief_name(dimension.name), arrow_of(roll_up), brief_name(donors.name),
              fmt::format("{} gets {}, since {} has that for {}", spell(dimension, id, row),
                          spell(dimension, roll_up.upper, row), spell(donors, donor_id, donor),
                          spell(dimension, roll_up.lower, row)),
              with_commas(count)});
  }
  if (grid.empty()) return html("<p>No cell was completed.</p>\n");
  return html("{}{}", to_html(grid),
              remark_html(completed_cells(summary) + ". completions.jsonl lists every cell."));
}

Html conflicts_html(const MergeRun& run, const MergeSummary& summary) {
  if (summary.conflicts == 0) return html("<p>No fused row had two values for one cell.</p>\n");
  return html(
      "<p>The {} values were kept. Where one is empty, the other went with its branch.</p>\n{}{}{}",
      run.options.on_conflict == OnConflict::right ? "right" : "left",
      summary.conflicts > max_page_conflicts ? to_html(conflicting_grid(summary, max_page_rows))
                                             : Html{},
      to_html(conflicts_grid(run, max_page_conflicts)),
      remark_html("conflicts.jsonl lists every conflict."));
}

Html laws_html(const MergeSummary& summary) {
  if (!summary.verdicts) {
    return html("<p>The laws were not checked. <code>starmerge check</code> can do so.</p>\n");
  }
  Html rows;
  for (const Law law : single_run_laws) {
    std::vector<std::string> faults;
    for (const auto& violation : summary.verdicts->violations) {
      if (violation.law == law) faults.push_back(describe(violation));
    }
    constexpr std::array looks{std::pair{"holds", "✓ holds"}, std::pair{"offending", "✗ broken"},
                               std::pair{"warning", "? undecided"}};
    const auto [look, verdict] = looks.at(static_cast<std::size_t>(summary.verdicts->of(law)));
    rows += html(
        "<tr><td class='{}'>{}</td><td><code>{}</code></td><td class='wide'>{}{}</td></tr>\n", look,
        verdict, name_of(law), statement_of(law), faults.empty() ? Html{} : bullets_html(faults));
  }
  if (summary.verdicts->imbalances && summary.verdicts->is_balanced())
    rows += html(
        "<tr><td class='holds'>✓ balances</td><td>the account</td><td class='wide'>Each table, row, column and link of the "
        "inputs is in the written tables. Each value is there too, or in conflicts.jsonl, or changes.jsonl says what it became.</td></tr>\n");
  return html("<div class='scroll'><table class='laws'>\n{}</table></div>\n", rows);
}

Html matching_html(const MergeSummary& summary) {
  Html notes;
  for (const auto& some : {sentences(summary.pairings), decisions_of(summary, false)}) {
    if (!some.empty()) notes += bullets_html(some);
  }
  for (const auto& [title, folded] :
       {std::pair{"Matched by case or spacing", decisions_of(summary, true)},
        std::pair{"Suggested, and not applied", sentences(summary.suggestions)}}) {
    if (folded.empty()) continue;
    notes += html("<details class='rest'><summary>{}: {}</summary>\n{}</details>\n", title,
                  folded.size(), bullets_html(folded));
  }
  return notes.empty() ? notes : section_html("matching", "Matched and decided", notes);
}

}  // namespace

Html merge_page_body(const MergeRun& run, const Presentation& presentation,
                     const MergeSummary& summary) {
  Diagrams diagrams;
  Html body = doubts_html(summary.doubts);
  body += html("<p>The result is {}.</p>\n", shape_of(summary));
  body += section_html("rows", "Rows and totals", reconciliation_html(summary));
  body += tiles_html(summary);
  if (const auto warnings = sentences(summary.findings); !warnings.empty()) {
    body += html("<div class='box warning' id='warnings'><b>{}</b>\n{}</div>\n",
                 counted(warnings.size(), "warning"), bullets_html(warnings));
  }
  body += answers_html(summary.answers);
  body += matching_html(summary);
  body += section_html("schemas", "Schemas", stars_html(run, presentation, diagrams));
  body += section_html("counts", "Values", counts_html(summary));
  body += section_html("hierarchies", "Hierarchies", dimensions_html(run, summary, diagrams));
  body += section_html("orders", "Discovered roll-ups", orders_html(summary));
  body += section_html("completions", "Completions", completions_html(run, summary));
  body += section_html("conflicts", "Conflicts", conflicts_html(run, summary));
  body += section_html("laws", "Laws", laws_html(summary));
  return diagrams.drawn_into(body);
}

}  // namespace starmerge
