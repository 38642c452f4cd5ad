#include "tools/report/step_reports.hpp"

#include <fmt/format.h>

#include "tools/report/json/json_reports.hpp"
#include "tools/report/pages/pages.hpp"
#include "tools/report/report_folder.hpp"
#include "tools/report/wording/summary_grids.hpp"
#include "tools/support/system/terminal.hpp"

namespace starmerge {
namespace {

template <class Items>
void append_all(Items& all, const Items& more) {
  all.insert(all.end(), more.begin(), more.end());
}

std::string shared_rows_of(const MergeSummary& summary, TableKind kind) {
  std::size_t rows = 0;
  for (const TableSummary& table : summary.tables) rows += table.kind == kind ? table.shared : 0;
  return with_commas(rows);
}

}  // namespace

Levels inputs_of(const StepSide& side, const Levels& names) {
  return {names.begin() + side.first, names.begin() + side.first + side.count};
}

std::string title_of(const StepSide& side, const Levels& names) {
  return names[side.first] + (side.count > 1 ? " to " + names[side.first + side.count - 1] : "");
}

void add_matching(Json& file, const MergeStep& step, const Levels& names, Json matching) {
  if (names.size() == 2) {
    file = std::move(matching);
    return;
  }
  if (file.is_null()) file = {{"format", 1}, {"inputs", names}};
  file["steps"].push_back({{"left", inputs_of(step.left, names)},
                           {"right", inputs_of(step.right, names)},
                           {"matching", std::move(matching)}});
}

StepReports::StepReports(std::filesystem::path folder, Levels names)
    : folder_(std::move(folder)), names_(std::move(names)) {}

void StepReports::add(const MergeStep& step, MergeSummary summary) {
  const MergeRun& run = *step.run;
  // The cells that came back count too.
  summary.completions = 0;
  std::vector<bool> thin;
  for (const CompletedCells& group : step.history.completed) {
    summary.completions += group.cells.size();
    for (const CompletedCell& cell : group.cells) thin.push_back(cell.is_thin);
  }
  if (names_.size() == 2) {
    write_merge_reports(folder_, run, summary, step.history);
    whole_ = std::move(summary);
    return;
  }
  show_progress("Writing the reports");
  add_conflicts(step);
  add_matching(matching_, step, names_, std::exchange(summary.matching, {}));
  Html page = merge_page_body(run, summary);
  parts_.push_back(
      {inputs_of(step.left, names_), inputs_of(step.right, names_),
       brief_name(title_of(step.left, names_)) + " + " + brief_name(title_of(step.right, names_)),
       std::move(summary), std::move(page)});
  if (!step.is_last) return;

  add_up();
  whole_.thin = {std::move(thin)};
  write_completions(folder_ / "completions.jsonl", step.history.completed, run.dictionary);
  write_history(folder_ / "history.jsonl", step.history, run.dictionary);
  write_file(folder_ / "report.html", this->page());
  write_file(folder_ / "summary.json", format_json(json()));
}

void StepReports::add_conflicts(const MergeStep& step) {
  FileWriter& file = conflicts_ ? *conflicts_ : conflicts_.emplace(folder_ / "conflicts.jsonl");
  Levels quoted;
  for (const std::string& name : names_)
    quoted.push_back(Json(name).dump(-1, ' ', false, Json::error_handler_t::replace));
  const auto origins = origins_of_conflicts(step);
  append_conflicts(file, *step.run, [&](std::size_t i) {
    return fmt::format(R"(,"left_source":{},"right_source":{},"step":{})", quoted[origins.at(i)[0]],
                       quoted[origins.at(i)[1]], parts_.size() + 1);
  });
  if (step.is_last) file.close();
}

void StepReports::add_up() {
  const MergeSummary& last = parts_.back().summary;
  whole_ = {last.is_star, last.options, last.tables};
  whole_.completions = last.completions;
  for (const Part& part : parts_) {
    const MergeSummary& one = part.summary;
    whole_.conflicts += one.conflicts;
    append_all(whole_.orders, one.orders);
    append_all(whole_.findings, one.findings);
    append_all(whole_.doubts, one.doubts);
    if (!one.verdicts) continue;
    Verdicts& verdicts = whole_.verdicts ? *whole_.verdicts : whole_.verdicts.emplace();
    append_all(verdicts.undecided, one.verdicts->undecided);
  }
  whole_.pairings = last.pairings;
  whole_.matching = matching_;
}

Json StepReports::json() const {
  Json json = to_json(whole_);
  if (parts_.empty()) return json;
  json["inputs"] = names_;
  for (const Part& part : parts_) {
    json["steps"].push_back(
        {{"left", part.left}, {"right", part.right}, {"summary", to_json(part.summary)}});
  }
  return json;
}

std::vector<Grid> StepReports::overview(std::size_t most) const {
  Grid rows({"Table", "Rows"}, 1, most);
  Grid totals({"Fact", "Measure", "Total"}, 2, most);
  for (const TableSummary& table : whole_.tables) {
    rows.add({brief_name(table.name), with_commas(table.merged)});
    for (const MeasureTotals& one : table.totals)
      totals.add({brief_name(table.name), brief_name(one.name), with_commas(one.merged)});
  }
  Grid steps({"Step", "Inputs", "Shared members", "Shared fact rows", "Conflicts", "Doubts"}, 2,
             most);
  for (std::size_t number = 0; const Part& part : parts_) {
    const MergeSummary& one = part.summary;
    steps.add({std::to_string(++number), part.title, shared_rows_of(one, TableKind::dimension),
               shared_rows_of(one, TableKind::fact), with_commas(one.conflicts),
               with_commas(one.doubts.size())});
  }
  return {rows, totals, steps};
}

std::string StepReports::text(Detail detail) const {
  if (parts_.empty()) return format_summary(whole_, detail);
  constexpr std::size_t most_rows = 20;
  const bool is_all = detail == Detail::all;
  std::string text;
  for (std::size_t number = 0, doubts = 0; const Part& part : parts_) {
    const std::string heading = fmt::format("Step {}, {}: ", ++number, part.title);
    if (is_all) {
      text += heading + format_summary(part.summary, detail) + "\n";
    } else if (!part.summary.doubts.empty() && doubts++ < 2) {
      text += heading + format_doubts(part.summary.doubts, 2);
    }
  }
  text += fmt::format("Merged {} inputs into {}.\n", names_.size(), shape_of(whole_));
  for (const Grid& grid : overview(is_all ? 1000 : most_rows)) text += to_text(grid);
  text +=
      fmt::format("\n{}. {}.\n", completed_cells(whole_), counted(whole_.conflicts, "conflict"));
  if (!is_all) text += "report.html and --verbose have what each step matched and decided.\n";
  return text + format_verdicts(whole_);
}

std::string StepReports::page() const {
  Html body =
      html("<p>The result is {}. {}. {}. {}.</p>\n", shape_of(whole_), completed_cells(whole_),
           counted(whole_.conflicts, "conflict"), counted(whole_.doubts.size(), "doubt"));
  for (const Grid& grid : overview(1000)) body += to_html(grid);
  for (std::size_t number = 0; const Part& part : parts_) {
    body += html("<details{}><summary><b>Step {}: {}</b></summary>\n{}</details>\n",
                 part.summary.doubts.empty() ? "" : " open", ++number, part.title, part.page);
  }
  return page_of("merge", brief_name(names_.front()) + " to " + brief_name(names_.back()), body);
}

}  // namespace starmerge
