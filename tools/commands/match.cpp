#include <memory>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "tools/commands/command.hpp"
#include "tools/commands/proposal.hpp"
#include "tools/matching/prepare.hpp"
#include "tools/support/terminal.hpp"

namespace starmerge {
namespace {

struct MatchRequest {
  std::string left;
  std::string right;
  ProposalTarget target;
};

Exit run_match(const MatchRequest& request, bool json) {
  Dictionary dictionary;
  Source left = read_warehouse(request.left, dictionary, Purpose::input);
  Source right = read_warehouse(request.right, dictionary, Purpose::input);
  std::vector<std::filesystem::path> inputs;
  for (const Source* source : {&left, &right}) {
    std::ranges::for_each(source->warnings, warn);
    inputs.insert(inputs.end(), source->files.begin(), source->files.end());
  }
  const Prepared prepared = prepare(std::move(left), std::move(right), "auto", dictionary);
  if (prepared.obstacle) warn(prepared.obstacle->what());
  std::string summary;
  for (const auto& note : prepared.notes) summary += printable(note) + "\n";
  for (const auto& maybe : prepared.suggestions) summary += printable(maybe) + "\n";
  deliver_proposal(prepared.file, summary, request.target, inputs, json);
  return Exit::ok;
}

}  // namespace

Action define_match(CLI::App& command) {
  auto request = std::make_shared<MatchRequest>();
  command.description("Propose which columns of two warehouses are the same, as a file to edit");
  command.add_option("left", request->left, "A JSON file, or a folder with warehouse.json")
      ->required();
  command.add_option("right", request->right, "The other warehouse")->required();
  add_proposal_target(command, request->target, "The file to write (default: standard output)");
  command.footer(R"(Example:
  starmerge match north/ south/ -o matching.json
  starmerge merge north/ south/ -o merged/ --matching matching.json)");
  return [request](bool json) { return run_match(*request, json); };
}

}  // namespace starmerge
