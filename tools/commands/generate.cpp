#include <memory>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "model/refusal.hpp"
#include "tools/commands/command.hpp"
#include "tools/commands/whole_number.hpp"
#include "tools/experiments/experiment.hpp"
#include "tools/files/json.hpp"
#include "tools/files/staged_output.hpp"
#include "tools/files/write_warehouse.hpp"
#include "tools/support/terminal.hpp"

namespace starmerge {
namespace {

struct GenerateRequest {
  std::string experiment;
  std::string output;
  double scale = 0.1;
  std::uint64_t seed = 1;
  bool force = false;
};

Exit run_generate(const GenerateRequest& request, bool json) {
  const bool is_in_range = request.scale > 0 && request.scale <= 100;
  if (!is_in_range) {
    throw Refusal("--scale", "it must be above 0 and at most 100", "Try 0.1, the paper's scale");
  }
  StagedOutput output(request.output, StagedOutput::Kind::folder, request.force);
  Dictionary dictionary;
  show_progress("Generating rows");
  const auto [left, right] = generate_experiment(
      request.experiment == "star" ? Experiment::star : Experiment::constellation, request.scale,
      request.seed, dictionary);
  show_progress("Writing");
  Json result;
  std::string text;
  for (const auto* side : {&left, &right}) {
    write_warehouse(*side, dictionary, output.path() / side->name);
    const std::string path = std::filesystem::path(request.output) / side->name;
    const Row rows = side->facts.front().table.rows();
    result[side->name] = {{"path", path}, {"fact_rows", rows}};
    text += fmt::format("{}: {} fact rows\n", printable(path), with_commas(rows));
  }
  output.commit();
  show_progress("");
  fmt::print("{}", json ? format_json(result) : text);
  return Exit::ok;
}

}  // namespace

Action define_generate(CLI::App& command) {
  auto request = std::make_shared<GenerateRequest>();
  command.description("Write one of the paper's two experiments, as DIR/left and DIR/right");
  command.add_option("experiment", request->experiment, "Which one")
      ->required()
      ->check(CLI::IsMember({"star", "constellation"}));
  command.add_option("-o,--output", request->output, "The folder to write")
      ->required()
      ->type_name("DIR");
  command.add_option("--scale", request->scale, "TPC-H scale; 1 gives 5 million fact rows")
      ->capture_default_str();
  command.add_option("--seed", request->seed, "The same seed gives the same files")
      ->transform(whole_number())
      ->capture_default_str();
  command.add_flag("--force", request->force, "Replace an earlier result");
  command.footer(R"(Example:
  starmerge generate star -o pair --scale 0.1
  starmerge merge pair/left pair/right -o merged)");
  return [request](bool json) { return run_generate(*request, json); };
}

}  // namespace starmerge
