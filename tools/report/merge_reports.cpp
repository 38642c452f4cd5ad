#include "tools/report/merge_reports.hpp"

#include <fmt/format.h>

#include "tools/report/json/json_reports.hpp"
#include "tools/report/pages/pages.hpp"
#include "tools/report/wording/summary_grids.hpp"
#include "tools/support/system/parallel.hpp"
#include "tools/support/system/terminal.hpp"

namespace starmerge {
namespace {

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

MergeReports::MergeReports(std::filesystem::path folder, const Levels& names)
    : folder_(std::move(folder)), names_(names) {}

void MergeReports::add(const MergeStep& step, MergeSummary summary) {
  show_progress("Writing the reports");
  const MergeRun& run = *step.run;
  summary.answers = step.answers;
  add_matching(matching_, step, names_, std::exchange(summary.matching, {}));
  Part& part = parts_.emplace_back(Part{
      inputs_of(step.left, names_),
      inputs_of(step.right, names_),
      brief_name(title_of(step.left, names_)) + " + " + brief_name(title_of(step.right, names_)),
      std::move(summary),
      {}});
  side_by_side([&] { part.page = merge_page_body(run, step.plan.presentation, part.summary); },
               [&] {
                 add_conflicts(step);
                 if (!step.is_last) return;
                 conflicts_.close();
                 write_completions(folder_ / "completions.jsonl", step.history.completed,
                                   run.dictionary);
                 write_history(folder_ / "history.jsonl", step.history, run.dictionary);
               });
  if (!step.is_last) return;
  add_up();
  write_file(folder_ / "report.html", page());
  write_file(folder_ / "summary.json", format_json(json()));
  if (!whole_.answers.empty())
    write_file(folder_ / "answers.json", format_json(to_json(whole_.answers)));
}

void MergeReports::add_changes(const MergeStep& step,
                               const std::array<std::vector<Respelling>, 2>& respellings) {
  append_changes(changes_, step.left.source.name, respellings[0], step.run->dictionary);
  append_changes(changes_, step.right.source.name, respellings[1], step.run->dictionary);
  if (step.is_last) changes_.close();
}

void MergeReports::add_conflicts(const MergeStep& step) {
  if (!has_steps()) return append_conflicts(conflicts_, *step.run);
  const auto origins = origins_of_conflicts(step);
  auto of_member = origins.begin();
  append_conflicts(conflicts_, *step.run, [&](const ConflictBatch& batch, std::size_t conflict) {
    const auto* inputs = batch.kind == TableKind::dimension ? &*of_member++ : nullptr;
    const auto source = [&](bool is_left) {
      if (inputs != nullptr) return json_text(names_[inputs->at(is_left ? 0 : 1)]);
      const std::string all = batch.dictionary.text(batch.sources_of(conflict, is_left));
      return json_text(all.substr(0, all.find(between_sources)));
    };
    return fmt::format(R"(,"left_source":{},"right_source":{},"step":{})", source(true),
                       source(false), parts_.size());
  });
}

void MergeReports::add_up() {
  whole_ = parts_.back().summary;
  whole_.matching = matching_;
  const auto prepend = [](auto& all, const auto& more) {
    all.insert(all.begin(), more.begin(), more.end());
  };
  for (auto part = parts_.rbegin() + 1; part != parts_.rend(); ++part) {
    const MergeSummary& one = part->summary;
    whole_.conflicts += one.conflicts;
    prepend(whole_.orders, one.orders);
    prepend(whole_.findings, one.findings);
    prepend(whole_.doubts, one.doubts);
    prepend(whole_.answers, one.answers);
    if (one.verdicts) prepend(whole_.verdicts->undecided, one.verdicts->undecided);
  }
}

Json MergeReports::json() const {
  Json json = to_json(whole_);
  if (!has_steps()) return json;
  json["inputs"] = names_;
  for (const Part& part : parts_) {
    json["steps"].push_back(
        {{"left", part.left}, {"right", part.right}, {"summary", to_json(part.summary)}});
  }
  return json;
}

std::vector<Grid> MergeReports::overview(std::size_t most) const {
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

std::string MergeReports::text(Detail detail) const {
  if (!has_steps()) return format_summary(whole_, detail);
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
  text += format_left_out(whole_, is_all ? 1000 : most_rows);
  text +=
      fmt::format("\n{}. {}.\n", completed_cells(whole_), counted(whole_.conflicts, "conflict"));
  if (!is_all) text += "report.html and --verbose have what each step matched and decided.\n";
  return text + format_verdicts(whole_);
}

std::string MergeReports::page() const {
  if (!has_steps()) return page_of("merge", parts_[0].title, parts_[0].page);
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
