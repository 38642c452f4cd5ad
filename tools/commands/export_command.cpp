#include "tools/commands/command.hpp"
#include "tools/export/export.hpp"

namespace starmerge {

Action define_export(CLI::App& command) {
  auto request = std::make_shared<ExportRequest>();
  command.description(
      "Write a warehouse as a project for dbt or Cube, with its keys and hierarchies");
  command
      .add_option("warehouse", request->warehouse, "A result, or any warehouse with a description")
      ->required();
  command.add_option("--to", request->tool, "The tool")
      ->required()
      ->check(CLI::IsMember({"dbt", "cube"}));
  command.add_option("-o,--output", request->output, "The project's folder")
      ->required()
      ->type_name("DIR");
  command.add_flag("--force", request->force,
                   "Replace an earlier export that is still as it was written");
  command.footer(
      R"(The project holds the tables as a DuckDB file, so run `starmerge install duckdb` first.

Examples:
  starmerge export merged/ --to dbt -o checks/
  starmerge export merged.duckdb --to cube -o cubes/)");
  return action_of(request, run_export);
}

}  // namespace starmerge
