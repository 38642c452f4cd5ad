#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "tools/commands/command.hpp"
#include "tools/files/json.hpp"

namespace starmerge {

/// Where `match` and `init` put the JSON that they propose. No path, or `-`, is standard output.
struct ProposalTarget {
  std::string path;
  bool force = false;
};

void add_proposal_target(CLI::App& command, ProposalTarget& target, const std::string& help);

/// Writes the proposal and prints `summary`, or with `json` the proposal itself. It replaces a file
/// only by force, since the user may have edited it, and never one of the `inputs`.
void deliver_proposal(const Json& proposal, const std::string& summary,
                      const ProposalTarget& target,
                      const std::vector<std::filesystem::path>& inputs, bool json);

}  // namespace starmerge
