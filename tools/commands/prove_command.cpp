#include "tools/commands/command.hpp"
#include "tools/proving/request.hpp"

namespace starmerge {
namespace {

void add_prove_arguments(CLI::App& command, ProveRequest& request) {
  const auto count = [&](const char* flag, std::size_t& value, int most, const char* help) {
    return command.add_option(flag, value, help)
        ->transform(whole_number())
        ->check(CLI::Range(1, most).description(""))
        ->type_name("N");
  };
  command.add_option(
      "left", request.left,
      "The description of a warehouse of your own, whose schema is used and not its rows");
  command.add_option("right", request.right, "The other one");
  start_group(command, "Which inputs to cover");
  command
      .add_option(
          "--bounds", request.bounds,
          "A ready-made set of sizes: quick takes minutes (the default), and deep takes hours")
      ->check(CLI::IsMember({"quick", "deep"}));
  count("--attributes", request.attributes, 6,
        "The most columns that two dimensions have between them (default: 3)");
  count("--hierarchies", request.hierarchies, 3,
        "The most hierarchies of a dimension (default: 1)");
  count("--fact-columns", request.fact_columns, 6,
        "The most columns that two facts have between them (default: 2)");
  command
      .add_option("--rows", request.rows,
                  "The most rows of a left and of a right dimension (default: 2+2)")
      ->type_name("L+R");
  command
      .add_option("--fact-rows", request.fact_rows,
                  "The most rows of a left and a right fact (default: 1+1)")
      ->type_name("L+R");
  command.add_flag("--every-option", request.every_option,
                   "Cover each option of the merge, in turn");
  command.add_option("--on-conflict", request.on_conflict, "As for `merge`")->type_name("POLICY");
  command.add_option("--min-support", request.min_support, "As for `merge`")
      ->transform(whole_number())
      ->type_name("N");
  command.add_flag("--keep-hierarchies", request.keep_hierarchies, "As for `merge`");
  command.add_flag("--ragged", request.ragged, "As for `merge`");
  command.add_option("--options", request.options, "Any options, as in a request to an adapter")
      ->type_name("JSON");
  command.add_option("--law", request.laws, "Prove only these laws; repeat it, or use commas")
      ->type_name("NAME")
      ->allow_extra_args(false)
      ->delimiter(',')
      ->group("What to prove");
  start_group(command, "What to prove");
  command
      .add_option("--variant", request.variant, "Try a faulty variant in place of the reference")
      ->type_name("NAME");
  command.add_flag("--keep-going", request.keep_going,
                   "Go on with the other laws after one is refuted");
  command.add_flag("--lemmas", request.lemmas, "Prove only the theorems for any number of rows");
  start_group(command, "Time and output");
  count("--jobs", request.jobs, 1024, "How many threads to use (default: one for each core)");
  count("--timeout", request.timeout, 100'000'000,
        "Give up after this long (default: 600, but no limit for the quick and deep bounds)")
      ->type_name("SECONDS");
  command.add_option("--report", request.report, "On a refutation, write the counterexample here")
      ->type_name("DIR");
  command.add_option("--export-smt", request.export_smt, "Write the theorems here as SMT-LIB")
      ->type_name("DIR");
}

}  // namespace

Action define_prove(CLI::App& command) {
  auto request = std::make_shared<ProveRequest>();
  command.description(
      "Verify the algorithms with Z3, for all small schemas, whichever cells are empty or equal");
  add_prove_arguments(command, *request);
  command.footer(
      R"(Exit codes: 0 all is proved, 1 a law is refuted, 3 one is vacuous or has no verdict.

Examples:
  starmerge prove
  starmerge prove --bounds deep
  starmerge prove --attributes 4 --rows 2+1 --law order-kept,row-count
  starmerge prove north/ south/ --on-conflict sum --options '{"within": [["city", "state"]]}'
  starmerge prove --variant first-donor-wins --report why/
  starmerge prove --lemmas --export-smt theorems/)");
  return action_of(request, run_prove);
}

}  // namespace starmerge
