#include "tools/merge/result_tables.hpp"

#include "tools/merge/bare_inputs.hpp"
#include "tools/stores/sql/script.hpp"
#include "tools/support/system/files.hpp"
#include "tools/tables/parquet/parquet_format.hpp"
#include "tools/tables/sqlite/sqlite_format.hpp"
#include "tools/tables/warehouses/formats.hpp"

namespace starmerge {
namespace {

void require_writable_as_asked(const MergeRequest& request) {
  const Format& format = target_format(request.output);
  const bool is_folder = &format == &csv_format();
  if (!is_folder && !request.format.empty())
    throw Refusal("--format", "it is for a folder", "Leave it out, or write a folder");
  for (const auto& [flag, is_set] : {std::pair{"--escape-formulas", request.escape_formulas},
                                     std::pair{"--emit-sql", !request.emit_sql.empty()}}) {
    if (is_set && (!is_folder || request.format == "parquet"))
      throw Refusal(flag, "it is for CSV files", "Leave it out, or write a folder of those");
  }
  if (!request.emit_sql.empty() && !request.pair.more.empty()) {
    throw Refusal("--emit-sql", "a script merges two inputs, and there are more",
                  "Leave it out, or merge with --engine");
  }
  if (request.engines.engine.empty()) return;
  if (request.escape_formulas) {
    throw Refusal("--escape-formulas", "it needs the facts in memory",
                  "Leave out either it or --engine");
  }
  if (&format == &sqlite_format()) {
    throw Refusal(request.output, "an engine cannot write SQLite",
                  "Write a folder or a PostgreSQL schema, or leave out --engine");
  }
}

}  // namespace

void open_output(std::optional<ResultOutput>& output, const MergeRequest& request, Intake& intake) {
  require_writable_as_asked(request);
  const Levels inputs = request.pair.inputs();
  output.emplace(request.output, request.force,
                 std::vector<std::filesystem::path>(inputs.begin(), inputs.end()), intake.engines);
}

ResultTables::ResultTables(const MergeRequest& request, const Intake& intake, const Plan& plan,
                           MergeRun& run)
    : request_(request),
      intake_(intake),
      plan_(plan),
      run_(run),
      shown_{run.merged.name, run.merged.dimensions} {
  const bool do_facts_differ = !plan.presentation.keys.empty();
  for (const Fact<Code>& fact : run.merged.facts)
    shown_.facts.push_back(do_facts_differ ? fact : without_rows(fact));
  shown_ = as_shown(std::move(shown_), plan.presentation, *intake.dictionary);
  facts_ = do_facts_differ ? &shown_.facts : &run.merged.facts;
}

void ResultTables::write(ResultOutput& output) const {
  const auto dialect = SqlDialect::named(request_.emit_sql);
  const bool is_script = dialect.has_value();
  if (is_script)
    write_file(output.reports() / "merge.sql", merge_script(plan_, *dialect, run_.dictionary));
  const std::string home = output.format().output.is_folder ? request_.output : "";
  const Levels inputs = request_.pair.inputs();
  for (std::size_t number = 0; const std::string& path : inputs) {
    const std::string side = ++number == 1 ? "left" : "right";
    if (!intake_.descriptions.contains(path)) continue;
    const std::string name = inputs.size() == 2 ? side : "input-" + std::to_string(number);
    write_file(output.reports() / (name + ".warehouse.json"),
               format_json(moved_description(intake_.descriptions.at(path), path, home)));
  }
  const auto add_fact = [&](TableTarget& target, std::size_t index) {
    const Fact<Code>& fact = facts_->at(index);
    if (!is_script) return run_.write_fact(target, fact, index);
    // The description names a file for the script's result. An empty one could pass for that.
    Json file = target.add(without_rows(fact));
    remove(output.reports() / file.get<std::string>());
    return file;
  };
  const bool is_parquet = request_.format.empty()
                              ? intake_.has_parquet && !is_script && !request_.escape_formulas
                              : request_.format == "parquet";
  output.write(
      shown_, add_fact, run_.dictionary, {request_.escape_formulas, intake_.types},
      is_parquet && &output.format() == &csv_format() ? parquet_format() : output.format());
}

}  // namespace starmerge
