#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include <CLI/CLI.hpp>

#include "tools/system/exit.hpp"

namespace starmerge {

/// Runs a command once its arguments are parsed. With `json`, it prints one JSON value as result.
using Action = std::function<Exit(bool json)>;

/// Each declares its help and arguments on the subcommand, except `--json`, which all share.
Action define_merge(CLI::App& command);
Action define_check(CLI::App& command);
Action define_match(CLI::App& command);
Action define_init(CLI::App& command);
Action define_prove(CLI::App& command);
Action define_adapter(CLI::App& command);
Action define_generate(CLI::App& command);

/// These also get the words after `--`: the command to test, which is not ours to parse.
Action define_conform(CLI::App& command, const std::vector<std::string>& tested);
Action define_fuzz(CLI::App& command, const std::vector<std::string>& tested);

template <class Request>
Action action_of(std::shared_ptr<Request> request, Exit (*run)(const Request&, bool json)) {
  return [request, run](bool json) { return run(*request, json); };
}

/// Accepts decimal digits only. On its own, CLI11 takes `-1` as a huge number and `010` as 8.
inline CLI::Validator whole_number() {
  return {[](std::string& text) -> std::string {
            if (text.empty() || text.find_first_not_of("0123456789") != std::string::npos) {
              return "'" + text + "' is not a whole number";
            }
            text.erase(0, std::min(text.find_first_not_of('0'), text.size() - 1));
            return {};
          },
          ""};
}

}  // namespace starmerge
