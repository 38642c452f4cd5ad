#include "tools/report/pages/gallery.hpp"

#include <map>

#include "tools/report/pages/gallery.hpp"
#include "tools/report/summary/counterexample.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

constexpr std::size_t max_unmarked_groups = 20;

bool is_in(const Exhibits& group, const Witness& witness) {
  return std::ranges::any_of(group, [&](const Exhibit& one) { return one.holds(witness); });
}

// The steps that the expected and the actual dimension agree on.
Steps agreed_steps(const Exhibits& group) {
  std::map<Side, Steps> steps;
  for (const auto& one : group) steps[one.side] = steps_of(one.dimension->hierarchies);
  std::erase_if(steps[Side::merged],
                [&](const Step& step) { return !steps[Side::expected].contains(step); });
  return steps[Side::merged];
}

// Marks the hierarchy or step at fault: as offending in the actual result, elsewhere as related.
void mark_levels(SchemaMarks& marks, const Exhibit& exhibit, const Violation& violation,
                 const Steps& agreed) {
  const Mark mark = exhibit.side == Side::merged ? Mark::offending : Mark::related;
  const bool is_order = violation.law == Law::order_kept || violation.law == Law::order_justified;
  bool is_there = false;
  for (const auto& [name, levels] : exhibit.dimension->hierarchies) {
    if (is_order ? !contains_in_order(levels, violation.levels) : levels != violation.levels)
      continue;
    is_there = true;
    marks.hierarchies[levels] = mark;
  }
  if (is_there) {
    for (const Step& step : steps_of(violation.levels)) {
      if (is_order || (violation.law == Law::equivalent && !agreed.contains(step)))
        marks.steps[step] = mark;
    }
  } else if (exhibit.side == Side::merged && (violation.law == Law::order_kept ||
                                              violation.levels.front() == exhibit.dimension->id)) {
    marks.hierarchies[violation.levels] = mark;
  }
}

// The tables of one counterexample.
struct Gallery {
  const Counterexample& counterexample;
  std::vector<Spot> spots;
  Diagrams& diagrams;

  SchemaMarks schema_marks(const Exhibits& group, const Exhibit& exhibit) const {
    SchemaMarks marks;
    const Steps agreed = agreed_steps(group);
    for (const auto& violation : counterexample.violations) {
      if (violation.levels.empty() || violation.witnesses.empty()) continue;
      const Witness& first = violation.witnesses.front();
      if (first.row == no_row && is_in(group, first))
        mark_levels(marks, exhibit, violation, agreed);
    }
    for (const auto& [at, mark] : spots) {
      if (mark == Mark::offending && exhibit.holds(at)) marks.levels[at.column] = mark;
    }
    return marks;
  }

  // The faults of a table as a whole that its list of hierarchies does not show.
  Html table_faults_html(const Exhibit& exhibit, const SchemaMarks& marks) const {
    const Witness whole{exhibit.side, exhibit.kind, exhibit.name};
    Html lines;
    for (const Violation& violation : counterexample.violations) {
      if (violation.witnesses.empty() || violation.witnesses.front() != whole) continue;
      const auto shows_it = [&](const auto& marked) {
        return contains_in_order(marked.first, violation.levels);
      };
      if (violation.levels.empty() || std::ranges::none_of(marks.hierarchies, shows_it)) {
        lines += html("<li class='offending'>{}{}</li>", sign_html(Mark::offending),
                      shortened(violation.what, 200));
      }
    }
    return lines.empty() ? lines : html("<ul class='levels'>{}</ul>\n", lines);
  }

  Html panels(const Exhibits& group, const std::vector<Attribute>& columns, Side side) const {
    std::string label(label_of(side));
    label[0] = static_cast<char>(label[0] - 'a' + 'A');
    Html all;
    for (const auto& exhibit : group) {
      if (exhibit.side != side) continue;
      Html content;
      SchemaMarks marks;
      if (exhibit.dimension != nullptr) {
        marks = schema_marks(group, exhibit);
        content = hierarchies_html(*exhibit.dimension, marks, diagrams);
      }
      content += table_faults_html(exhibit, marks);
      content += excerpt_html(exhibit, columns, spots, *counterexample.dictionary);
      all += panel_html(
          label, brief_name(exhibit.name) + ", " + counted(exhibit.table->rows(), "row"), content);
    }
    if (!all.empty() || (side == Side::merged && !counterexample.actual) ||
        (side == Side::expected && !counterexample.expected)) {
      return all;
    }
    const Mark mark = side == Side::merged ? Mark::offending : Mark::none;
    return panel_html(
        label, "",
        html("<p class='remark {}'>{}No such table.</p>\n", name_of(mark), sign_html(mark)));
  }

  Html group_html(const Exhibits& group, bool is_open) const {
    const auto columns = columns_to_show(group, spots);
    Html sides;
    for (const auto& [a, b] :
         {std::pair{Side::left, Side::right}, {Side::expected, Side::merged}}) {
      const Html first = panels(group, columns, a);
      sides += pair_html(first, panels(group, columns, b));
    }
    const Html heading = html("{} <small>{}</small>", brief_name(group.front().name),
                              group.front().kind == TableKind::fact ? "fact" : "dimension");
    if (is_open) return html("<section><h3>{}</h3>\n{}</section>\n", heading, sides);
    return html("<details class='rest'><summary>{}</summary>\n{}</details>\n", heading, sides);
  }
};

}  // namespace

// The tables come in the order of their first marks, and those without one are folded, unless all
// are.
Html gallery_html(const Counterexample& counterexample, const std::vector<Exhibits>& groups,
                  const std::vector<BrokenLaw>& broken, Diagrams& diagrams) {
  const Gallery gallery{counterexample, spots_of(broken, counterexample.violations), diagrams};
  std::vector<const Exhibits*> rest;
  rest.reserve(groups.size());
  for (const auto& group : groups) rest.push_back(&group);
  Html tables;
  for (const Spot& spot : gallery.spots) {
    const auto group =
        std::ranges::find_if(rest, [&](const auto* one) { return is_in(*one, spot.at); });
    if (group == rest.end()) continue;
    tables += gallery.group_html(**group, true);
    rest.erase(group);
  }
  const bool has_marks = !tables.empty();
  if (has_marks) {
    tables += html(
        "<p class='legend'><span class='offending'>{}wrong, or missing from the result</span> "
        "<span class='related'>{}shows why</span> Key columns are underlined.</p>\n",
        sign_html(Mark::offending), sign_html(Mark::related));
  }
  for (std::size_t i = 0; i < std::min(rest.size(), max_unmarked_groups); ++i) {
    tables += gallery.group_html(*rest[i], !has_marks);
  }
  if (rest.size() > max_unmarked_groups) {
    tables += remark_html("and " + counted(rest.size() - max_unmarked_groups, "more table"));
  }
  return tables;
}

}  // namespace starmerge
