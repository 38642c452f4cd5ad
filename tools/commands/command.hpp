#pragma once

#include <functional>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace starmerge {

/// The program's exit codes. A command reports bad input by throwing a `Refusal`.
enum class Exit { ok = 0, broken = 1, bad_input = 2, no_verdict = 3, not_offered = 4 };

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

}  // namespace starmerge
