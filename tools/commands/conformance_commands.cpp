#include "tools/commands/command.hpp"
#include "tools/conformance/runs.hpp"

namespace starmerge {
namespace {

/// What `conform`, `fuzz` and `properties` share. The command itself is all that follows `--`.
void add_implementation_arguments(CLI::App& command, Implementation& implementation,
                                  std::size_t& jobs, std::string& report) {
  start_group(command, "Running the command");
  command.add_flag("--long-lived", implementation.long_lived,
                   "Start the command once, and exchange one line with it for each case");
  command.add_option("-j,--jobs", jobs, "How many cases run at once (default: one for each core)")
      ->type_name("N")
      ->transform(whole_number())
      ->check(CLI::Range(1, 256));
  command.add_option("--timeout", implementation.timeout, "How long a case may take (default: 10)")
      ->type_name("SECONDS")
      ->check(real_number())
      ->check(CLI::Range(0.001, 86400.0));
  start_group(command, "Results");
  command.add_option("--report", report, "On a failure, write report.html here")->type_name("DIR");
}

void add_laws_only(CLI::App& command, Implementation& implementation) {
  command.add_flag("--laws-only", implementation.laws_only,
                   "Accept any result that obeys the laws, not just the specified one");
}

void add_random_cases(CLI::App& command, FuzzRequest& request) {
  start_group(command, "Choosing cases");
  command
      .add_option("--seed", request.plan.seed,
                  "The same seed gives the same cases (default: random)")
      ->type_name("N")
      ->transform(whole_number());
  command.add_option("--cases", request.plan.cases, "How many cases to run (default: 1000)")
      ->type_name("N")
      ->transform(whole_number())
      ->check(CLI::PositiveNumber);
  command.add_flag_function(
      "--extensions,!--no-extensions",
      [&request](std::int64_t count) { request.extensions = count > 0; },
      "Add weak attributes, several facts and further options (default: if it has them)");
}

}  // namespace

Action define_conform(CLI::App& command, const std::vector<std::string>& tested) {
  auto request = std::make_shared<ConformRequest>(ConformRequest{{tested}, STARMERGE_VERSION});
  command.description(
      "Run another implementation on the fixtures, which are cases with known results");
  command.add_option("fixtures", request->paths, "Files or folders (default: starmerge's own)");
  start_group(command, "Choosing cases");
  command
      .add_option(
          "--run", request->run,
          "Run only the cases whose id fits this glob, or those of a section of the specification, as in section:7")
      ->type_name("PATTERN")
      ->allow_extra_args(false);
  command.add_option("--skip", request->skip, "Skip the cases that fit this pattern")
      ->type_name("PATTERN")
      ->allow_extra_args(false);
  command
      .add_option("--known-failures", request->known_failures,
                  "A file with a pattern on each line, for cases that are allowed to fail")
      ->type_name("FILE");
  add_implementation_arguments(command, request->implementation, request->jobs, request->report);
  add_laws_only(command, request->implementation);
  command.add_option("--name", request->name, "The implementation's name in the results")
      ->type_name("NAME");
  command.add_option("--junit", request->junit, "Write JUnit XML here")->type_name("FILE");
  command.footer(R"(The command to test follows --.

Examples:
  starmerge conform -- python3 my_merge.py
  starmerge conform --skip 'extensions/*' --report why -- ./my_merge
  starmerge conform --long-lived --run section:7 -- java -jar merge.jar
  starmerge conform why/counterexample.json -- ./my_merge)");
  return action_of(request, run_conform);
}

Action define_fuzz(CLI::App& command, const std::vector<std::string>& tested) {
  auto request = std::make_shared<FuzzRequest>(FuzzRequest{{tested}});
  command.description(
      "Run another implementation on random warehouses, and shrink the first failure");
  add_random_cases(command, *request);
  add_implementation_arguments(command, request->implementation, request->plan.jobs,
                               request->report);
  add_laws_only(command, request->implementation);
  command.footer(R"(The command to test follows --.

Examples:
  starmerge fuzz --report why -- python3 my_merge.py
  starmerge fuzz --seed 1 -- starmerge adapter --variant first-donor-wins)");
  return action_of(request, run_fuzz);
}

Action define_properties(CLI::App& command, const std::vector<std::string>& tested) {
  auto request = std::make_shared<PropertiesRequest>(PropertiesRequest{{{tested}}});
  command.description("Test each law on random warehouses, with starmerge's merge or with another");
  add_random_cases(command, *request);
  command.add_option("--only", request->only, "Run only these properties")
      ->type_name("NAME,…")
      ->delimiter(',')
      ->allow_extra_args(false);
  add_implementation_arguments(command, request->implementation, request->plan.jobs,
                               request->report);
  command.footer(R"(A command to test follows --. Without one, starmerge's own merge is tested.

Examples:
  starmerge properties
  starmerge properties --long-lived --report why -- python3 my_merge.py
  starmerge properties --only swapping,hidden-world --seed 1 --cases 100000)");
  return action_of(request, run_properties);
}

Action define_scorecard(CLI::App& command) {
  auto request = std::make_shared<ScorecardRequest>();
  command.description("Put the results of several runs of `conform` side by side, on one page");
  command.add_option("results", request->results, "Files from conform --json")->required();
  command.add_option("-o,--output", request->output, "The page to write")
      ->required()
      ->type_name("FILE");
  command.footer(R"(Example:
  starmerge conform --json --name Mine -- ./my_merge > mine.json
  starmerge scorecard mine.json theirs.json -o scorecard.html)");
  return action_of(request, run_scorecard);
}

Action define_adapter(CLI::App& command) {
  auto request = std::make_shared<AdapterRequest>();
  command.description(
      "Answer the requests of `conform`, `fuzz` and `properties` with starmerge's own merge");
  CLI::Option* engine = add_engine_arguments(command, request->engines);
  command.add_flag("--no-check", request->no_check, "Do not run the laws in that engine")
      ->needs(engine);
  start_group(command, "Answering");
  command
      .add_option("--variant", request->variant,
                  "Answer as a merge with this deliberate fault would")
      ->type_name("NAME")
      ->excludes(engine);
  command.add_flag("--long-lived", request->long_lived,
                   "Keep running, and answer each line of input with one line");
  command.add_flag("--list-variants", request->list_variants, "List the faulty variants");
  command.footer(R"(Examples:
  starmerge adapter < request.json
  starmerge fuzz -- starmerge adapter --variant first-donor-wins)");
  return action_of(request, run_adapter);
}

}  // namespace starmerge
