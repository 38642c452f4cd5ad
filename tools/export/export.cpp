#include "tools/export/export.hpp"

#include <fmt/ranges.h>
#include <unicode/uchar.h>

#include "model/renaming.hpp"
#include "model/validity.hpp"
#include "tools/export/project.hpp"
#include "tools/report/terminal/terminal_reports.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/names.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/duckdb/duckdb_file.hpp"
#include "tools/tables/duckdb/duckdb_format.hpp"
#include "tools/tables/result_folder.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"
#include "tools/tables/warehouses/write_warehouse.hpp"

namespace starmerge {
namespace {

/// The tools read names as templates and as code, with no way to escape them. So any other
/// character than these becomes `_`.
std::string harmless_name(const std::string& name, UniqueNames& taken, Levels& notes) {
  std::string plain;
  for (std::size_t next = 0; next < name.size();) {
    const std::size_t start = next;
    const std::int32_t c = next_character(name, next);
    const bool is_harmless =
        c > 0 && (u_isalnum(c) != 0 ||
                  std::string_view(" _-.+/#%").find(name[start]) != std::string_view::npos);
    plain += is_harmless ? name.substr(start, next - start) : "_";
  }
  plain = taken.take(plain);
  if (plain != name)
    notes.push_back(fmt::format("{} is called {} here.", in_quotes(name), in_quotes(plain)));
  return plain;
}

Renaming harmless_columns(const Table<Code>& table, Levels& notes) {
  UniqueNames taken;
  taken.take(exported_row_number);
  Renaming renaming;
  for (const Attribute& name : table.names()) renaming[name] = harmless_name(name, taken, notes);
  return renaming;
}

/// How each listed measure of the fact at that place in the description is aggregated.
Levels aggregations_of(const Fact<Code>& fact, const Json& described) {
  const std::string place = "fact " + in_quotes(fact.name) + ", aggregations";
  Levels all(fact.measures.size(), "sum");
  const Json listed = described.value("aggregations", Json());
  for (const auto& [measure, how] :
       listed.is_null() ? Json::object_t{} : as_object(listed, place)) {
    validity::require_among(place, "measure", measure, fact.measures);
    validity::require_among(place, "aggregation", as_text(how, place),
                            {"sum", "avg", "min", "max"});
    all[static_cast<std::size_t>(std::ranges::find(fact.measures, measure) -
                                 fact.measures.begin())] = how;
  }
  return all;
}

ExportedWarehouse with_harmless_names(Warehouse<Code> warehouse, const Json& description,
                                      Levels& notes) {
  ExportedWarehouse exported{std::move(warehouse)};
  UniqueNames tables;
  for (const std::string_view own : {description_table, reports_table})
    tables.take(std::string(own));
  Renaming dimensions;
  for (Dimension<Code>& dimension : exported.warehouse.dimensions) {
    dimension.name = dimensions[dimension.name] = harmless_name(dimension.name, tables, notes);
    rename(dimension, harmless_columns(dimension.table, notes));
  }
  for (std::size_t f = 0; Fact<Code> & fact : exported.warehouse.facts) {
    const Levels aggregations = aggregations_of(fact, description.at("facts").at(f++));
    fact.name = harmless_name(fact.name, tables, notes);
    rename(fact, harmless_columns(fact.table, notes));
    for (Link& link : fact.links) link.dimension = dimensions.at(link.dimension);
    for (std::size_t m = 0; m < aggregations.size(); ++m)
      exported.aggregations[{fact.name, fact.measures[m]}] = aggregations[m];
  }
  return exported;
}

void number_rows(Table<Code>& table, Dictionary& dictionary) {
  table.add(exported_row_number);
  for (Row row = 0; Code & cell : table[exported_row_number])
    cell = dictionary.intern(std::to_string(++row));
}

}  // namespace

Exit run_export(const ExportRequest& request, bool json) {
  StagedOutput output(request.output,
                      {.is_folder = true, .why_not_a_result = why_not_a_result_folder},
                      request.force, {request.warehouse});
  Engines engines;
  Dictionary dictionary;
  const auto description = description_of(request.warehouse, engines);
  if (!description)
    throw Refusal(request.warehouse, "it has no description",
                  "Run `starmerge init` on it, and export that");
  Source source = read_described(*description, description_file(request.warehouse), dictionary,
                                 Purpose::input, engines);
  output.protect(source.files);
  warn_of(source.findings);

  Levels notes;
  ExportedWarehouse exported =
      with_harmless_names(std::move(source.warehouse), *description, notes);
  for (Fact<Code>& fact : exported.warehouse.facts) {
    if (request.tool == "cube") number_rows(fact.table, dictionary);
  }
  const std::filesystem::path database = output.path() / exported_database;
  write_warehouse(exported.warehouse, dictionary, database, {.types = source.types},
                  duckdb_format());
  const DuckdbFile written(database, engines);
  for (const std::string& table : written.tables()) {
    for (const auto& [column, type] : written.columns_of(table))
      exported.types[{table, column}] = type;
  }
  written.engine.run("DETACH " + written.name);
  const auto write_project = request.tool == "dbt" ? write_dbt_project : write_cube_project;
  std::ranges::move(write_project(exported, output.path()), std::back_inserter(notes));
  seal_folder(output.path());
  output.commit();

  if (json) print_json({{"written", true}, {"notes", notes}});
  if (!json) fmt::print("Wrote {}\n{}\n", printable(request.output), fmt::join(notes, "\n"));
  return Exit::ok;
}

}  // namespace starmerge
