#include <map>

#include "tools/commands/command.hpp"
#include "tools/merge/pipeline.hpp"

namespace starmerge {
namespace {

void add_sides(CLI::App& command, PairRequest& arguments) {
  command
      .add_option("left", arguments.left,
                  "A folder or database of tables, or a JSON file that describes a warehouse")
      ->required();
  command.add_option("right", arguments.right, "The other warehouse")->required();
}

void add_encoding(CLI::App& command, std::string& encoding) {
  command
      .add_option("--encoding", encoding,
                  "The encoding of the text files that are not UTF-8, such as windows-1252")
      ->type_name("NAME");
}

void add_answers(CLI::App& command, PairRequest& arguments) {
  add_encoding(command, arguments.encoding);
  command
      .add_option("--answers", arguments.answers,
                  "Follow the answers that an earlier result has in its answers.json")
      ->type_name("FILE");
}

/// Declares `--NAME` and `--no-NAME`.
void add_switch(CLI::App& command, const std::string& name, std::optional<bool>& value,
                const std::string& on, const std::string& off) {
  command.add_flag_callback("--" + name, [&value] { value = true; }, on);
  command.add_flag_callback("--no-" + name, [&value] { value = false; }, off);
}

void add_inputs(CLI::App& command, PairRequest& arguments) {
  add_sides(command, arguments);
  command.add_option("more", arguments.more, "Further warehouses");
}

void add_merge_options(CLI::App& command, PairRequest& arguments) {
  start_group(command, "What is the same");
  command
      .add_option(
          "--matching", arguments.matching,
          "How to find the same tables, columns and rows: auto goes by their values (the default), exact by equal names and ids, and a file from `starmerge match` by what it says")
      ->type_name("HOW");
  add_answers(command, arguments);
  std::map<std::string, OnConflict> policies;
  for (const OnConflict policy : conflict_policies) policies.emplace(name_of(policy), policy);
  command
      .add_option_function<std::string>(
          "--on-conflict",
          [&arguments, policies](const std::string& name) {
            arguments.options.on_conflict = policies.at(name);
          },
          "What to do where the sides have different values for one cell: keep the left's (the default) or the right's, add the measures of facts, or stop")
      ->check(CLI::IsMember(policies));
  start_group(command, "Hierarchies and empty cells");
  add_switch(
      command, "cautious", arguments.cautious,
      "Use a roll-up, such as city to region, or complete a cell only where enough rows show it to rule out chance (the default, except under --matching exact)",
      "Complete every cell that the rows allow, as the paper does");
  command
      .add_option(
          "--min-support", arguments.options.min_support,
          "Discover a roll-up only if the rows had at least N chances to contradict it (default: 0)")
      ->transform(whole_number())
      ->type_name("N");
  command.add_flag(
      "--keep-hierarchies", arguments.options.keep_hierarchies,
      "Also keep the hierarchies that a longer one replaces, and new ones that no row fills");
  command.add_flag(
      "--ragged", arguments.options.ragged,
      "Complete a cell even if a level below it stays empty, such as the country of a city that has no state");
}

void add_proposal_target(CLI::App& command, ProposalTarget& target, const std::string& help) {
  command.add_option("-o,--output", target.path, help)->type_name("FILE");
  command.add_flag("--force", target.force, "Replace that file if it exists");
}

}  // namespace

Action define_merge(CLI::App& command) {
  auto request = std::make_shared<MergeRequest>();
  command.description("Merge two warehouses or more, both their schemas and their rows");
  add_inputs(command, request->pair);
  add_merge_options(command, request->pair);
  start_group(command, "Output");
  command
      .add_option(
          "-o,--output", request->output,
          "Where the result goes: a folder, a .sqlite or .duckdb file, or postgresql://HOST/DATABASE?schema=NAME")
      ->required()
      ->type_name("OUT");
  command.add_flag("--force", request->force, "Replace an earlier result");

  command.add_flag("--escape-formulas", request->escape_formulas,
                   "Put an apostrophe before cells that a spreadsheet would run");
  command
      .add_option(
          "--format", request->format,
          "The format of the tables in a folder (default: Parquet if an input has it, and else CSV)")
      ->check(CLI::IsMember({"csv", "parquet"}));
  start_group(command, "Checks");
  add_switch(command, "strict", request->strict,
             "Write nothing while a question is open (the default, except under --matching exact)",
             "Write the best guess, and list the doubts about it");
  add_switch(command, "ask", request->ask,
             "Read a number for each question from standard input (the default at a terminal)",
             "Only print the questions, and exit with 1");
  command.add_flag("--verbose", request->verbose, "Print the whole summary and every notice");
  command.add_flag("--no-check", request->no_check,
                   "Do not check the laws and the account of the inputs");
  add_engine_arguments(command, request->engines);
  command
      .add_option("--emit-sql", request->emit_sql,
                  "Write merge.sql, for you to run in that engine, in place of the facts' tables")
      ->check(CLI::IsMember({"duckdb", "spark", "postgresql"}));
  command.footer(R"(Examples:
  starmerge merge north/ south/ -o merged/
  starmerge merge jan/ feb/ mar/ -o quarter/
  starmerge merge quarter/ apr/ -o to-april/ --answers quarter/answers.json
  starmerge merge 1997.json 1998.json -o both.sqlite --on-conflict right
  starmerge merge shop/ web/ -o all/ --matching matching.json --on-conflict sum
  starmerge merge north/ south/ -o merged/ --engine duckdb --engine-option memory_limit=2GB)");
  return action_of(request, run_merge);
}

Action define_check(CLI::App& command) {
  auto request = std::make_shared<CheckRequest>();
  command.description("Check anyone's merge against the laws");
  add_sides(command, request->pair);
  command.add_option("merged", request->pair.more, "Any further inputs, then the result to check")
      ->required();
  add_merge_options(command, request->pair);
  start_group(command, "Checks");
  command.add_flag("--exact", request->exact,
                   "Also require the very result that the specification defines");
  command.add_option("--report", request->report, "On a failure, write report.html here")
      ->type_name("DIR");
  command.footer(R"(Give the options that the merge was made with.

Examples:
  starmerge check north/ south/ merged/
  starmerge check left.json right.json mine.json --matching exact --exact --report why/)");
  return [request](bool json) {
    request->merged = request->pair.more.back();
    request->pair.more.pop_back();
    return run_check(*request, json);
  };
}

Action define_match(CLI::App& command) {
  auto request = std::make_shared<MatchRequest>();
  command.description("Write what `merge` would take to be the same, as a file that you can edit");
  add_inputs(command, request->pair);
  add_answers(command, request->pair);
  add_proposal_target(command, request->target, "The file to write (default: standard output)");
  command.footer(R"(Example:
  starmerge match north/ south/ -o matching.json
  starmerge merge north/ south/ -o merged/ --matching matching.json)");
  return action_of(request, run_match);
}

Action define_init(CLI::App& command) {
  auto request = std::make_shared<InitRequest>();
  command.description(
      "Find the facts, dimensions and hierarchies in tables, and write warehouse.json");
  command
      .add_option(
          "source", request->source,
          "A folder of tables, a SQLite, DuckDB, Excel or ZIP file, or postgresql://HOST/DATABASE?schema=NAME")
      ->required();
  add_encoding(command, request->encoding);
  command
      .add_option("--fact", request->facts,
                  "Describe only this fact and its dimensions; may be repeated")
      ->type_name("TABLE")
      ->allow_extra_args(false);
  add_proposal_target(
      command, request->target,
      "The file to write, or - for standard output (default: warehouse.json beside the tables)");
  command.footer(R"(Examples:
  starmerge init exports/
  starmerge init shop.sqlite --fact orders -o orders.json
  starmerge init 'postgresql://host/shop?schema=sales' -o sales.json)");
  return action_of(request, run_init);
}

}  // namespace starmerge
