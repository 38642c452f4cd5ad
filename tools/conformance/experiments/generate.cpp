
#include <fmt/format.h>

#include "model/refusal.hpp"
#include "tools/conformance/experiments/experiment.hpp"
#include "tools/support/json/json.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/result_folder.hpp"
#include "tools/tables/warehouses/write_warehouse.hpp"

namespace starmerge {

Exit run_generate(const GenerateRequest& request, bool json) {
  const bool is_in_range = request.scale > 0 && request.scale <= 100;
  if (!is_in_range) {
    throw Refusal("--scale", "it must be above 0 and at most 100", "Try 0.1, the paper's scale");
  }
  StagedOutput output(request.output, csv_format().output, request.force);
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
  seal_folder(output.path());
  output.commit();
  show_progress("");
  fmt::print("{}", json ? format_json(result) : text);
  return Exit::ok;
}

}  // namespace starmerge
