#include "tools/merge/result_tables.hpp"

#include "tools/merge/account/read_back.hpp"
#include "tools/merge/bare_inputs.hpp"
#include "tools/stores/sql/script.hpp"
#include "tools/stores/transfer/transfer.hpp"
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
                  "Write a folder, a DuckDB file or a PostgreSQL schema, or leave out --engine");
  }
}

/// Those that were made up for bare inputs.
void write_descriptions(const MergeRequest& request, const Intake& intake,
                        const ResultOutput& output) {
  const std::string home = output.format().output.is_folder ? request.output : "";
  const Levels inputs = request.pair.inputs();
  for (std::size_t number = 0; const std::string& path : inputs) {
    const std::string side = ++number == 1 ? "left" : "right";
    if (!intake.descriptions.contains(path)) continue;
    const std::string name = inputs.size() == 2 ? side : "input-" + std::to_string(number);
    write_file(output.reports() / (name + ".warehouse.json"),
               format_json(moved_description(intake.descriptions.at(path), path, home)));
  }
}

const Format& format_of_tables(const MergeRequest& request, const Intake& intake,
                               const ResultOutput& output) {
  const bool is_parquet = request.format.empty() ? intake.has_parquet && request.emit_sql.empty() &&
                                                       !request.escape_formulas
                                                 : request.format == "parquet";
  return is_parquet && &output.format() == &csv_format() ? parquet_format() : output.format();
}

/// The inputs' types, and text for the names of sources, which may look like numbers.
std::vector<ColumnTypeName> types_of(const Source& result, std::vector<ColumnTypeName> types) {
  std::erase_if(types, [](const ColumnTypeName& one) { return one.column == sources_column; });
  const auto add = [&](const auto& tables) {
    for (const auto& table : tables) types.push_back({table.name, sources_column, "text"});
  };
  add(result.warehouse.dimensions);
  add(result.warehouse.facts);
  add(result.other_tables);
  return types;
}

}  // namespace

void open_output(std::optional<ResultOutput>& output, const MergeRequest& request, Intake& intake) {
  require_writable_as_asked(request);
  const Levels inputs = request.pair.inputs();
  output.emplace(request.output, request.force,
                 std::vector<std::filesystem::path>(inputs.begin(), inputs.end()), intake.engines);
}

std::vector<std::string> write_result(MergeStep& step, const MergeRequest& request, Intake& intake,
                                      ResultOutput& output) {
  const Dictionary& dictionary = *intake.dictionary;
  const auto dialect = SqlDialect::named(request.emit_sql);
  if (dialect)
    write_file(output.reports() / "merge.sql", merge_script(step.plan, *dialect, dictionary));
  write_descriptions(request, intake, output);

  Source& result = step.result;
  const auto add_fact = [&](TableTarget& target, std::size_t index) {
    Fact<Code>& fact = result.warehouse.facts[index];
    if (dialect) {
      // The description names a file for the script's result. An empty one could pass for that.
      Json file = target.add(fact);
      remove(output.reports() / file.get<std::string>());
      return file;
    }
    if (result.fact_rows[index]->in_engine() == nullptr) {
      move_cells(std::move(result.fact_rows[index]), fact.table);
      return target.add(fact);
    }
    SqlTable rows = *result.fact_rows[index]->in_engine();
    rows.order = no_order;
    return target.add_from_engine(
        fact, {rows, [&] { return rows.engine->export_csv(select_without_order(rows)); }});
  };
  const Format& format = format_of_tables(request, intake, output);
  output.write(result, add_fact, dictionary,
               {request.escape_formulas, types_of(result, intake.types)}, format);
  // The formats that an engine writes are read back by it.
  if (request.no_check || (&format != &csv_format() && &format != &sqlite_format())) return {};
  return faults_in_written(output.place(), result,
                           dialect ? std::vector<FactStatistics>{} : step.run->statistics,
                           dictionary, intake.engines);
}

}  // namespace starmerge
