#include "tools/commands/proposal.hpp"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "tools/files/file_writer.hpp"
#include "tools/support/terminal.hpp"

namespace starmerge {

void add_proposal_target(CLI::App& command, ProposalTarget& target, const std::string& help) {
  command.add_option("-o,--output", target.path, help)->type_name("FILE");
  command.add_flag("--force", target.force, "Replace that file");
}

void deliver_proposal(const Json& proposal, const std::string& summary,
                      const ProposalTarget& target,
                      const std::vector<std::filesystem::path>& inputs, bool json) {
  show_progress("");
  if (target.path.empty() || target.path == "-") return print_json(proposal);
  if (std::filesystem::exists(target.path)) {
    const auto is_target = [&](const auto& input) { return equivalent(input, target.path); };
    if (std::ranges::any_of(inputs, is_target)) {
      throw Refusal(target.path, "it is an input", "Choose another file with -o");
    }
    if (!target.force) {
      throw Refusal(target.path, "it exists", "Choose another file with -o, or add --force");
    }
  }
  write_file(target.path, format_json(proposal));
  if (json) return print_json(proposal);
  fmt::print("{}Wrote {}\n", summary, printable(target.path));
}

}  // namespace starmerge
