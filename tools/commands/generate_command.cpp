#include <fmt/format.h>

#include "tools/commands/command.hpp"
#include "tools/conformance/experiments/experiment.hpp"

namespace starmerge {

Action define_generate(CLI::App& command) {
  auto request = std::make_shared<GenerateRequest>();
  command.description("Write one of the paper's two experiments, as DIR/left and DIR/right");
  command
      .add_option("experiment", request->experiment,
                  "A pair whose facts merge into one, or a pair whose facts stay apart")
      ->required()
      ->check(CLI::IsMember({"star", "constellation"}));
  command.add_option("-o,--output", request->output, "The folder to write")
      ->required()
      ->type_name("DIR");
  command
      .add_option(
          "--scale", request->scale,
          fmt::format("The TPC-H scale factor, where 1 gives 5 million fact rows (default: {})",
                      request->scale))
      ->check(real_number())
      ->type_name("NUMBER");
  command
      .add_option("--seed", request->seed,
                  fmt::format("The same seed gives the same files (default: {})", request->seed))
      ->transform(whole_number())
      ->type_name("N");
  command.add_flag("--force", request->force, "Replace an earlier result");
  command.footer(R"(Example:
  starmerge generate star -o pair --scale 0.1
  starmerge merge pair/left pair/right -o merged)");
  return action_of(request, run_generate);
}

}  // namespace starmerge
