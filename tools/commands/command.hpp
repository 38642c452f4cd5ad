#pragma once

#include <charconv>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <CLI/CLI.hpp>

#include "tools/stores/engines/engine_request.hpp"
#include "tools/support/system/exit.hpp"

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
Action define_scorecard(CLI::App& command);
Action define_generate(CLI::App& command);
Action define_export(CLI::App& command);
Action define_install(CLI::App& command);

/// Declares `--engine` and what goes with it. Returns that flag.
CLI::Option* add_engine_arguments(CLI::App& command, EngineRequest& request);

/// These also get the words after `--`: the command to test, which is not ours to parse.
Action define_conform(CLI::App& command, const std::vector<std::string>& tested);
Action define_fuzz(CLI::App& command, const std::vector<std::string>& tested);
Action define_properties(CLI::App& command, const std::vector<std::string>& tested);

inline bool runs_a_command(std::string_view name) {
  return name == "conform" || name == "fuzz" || name == "properties";
}

/// The options that are declared from here on stand under this heading in the help.
inline void start_group(CLI::App& command, const std::string& heading) {
  command.option_defaults()->group(heading);
}

template <class Request>
Action action_of(const std::shared_ptr<Request>& request, Exit (*run)(const Request&, bool json)) {
  return [request, run](bool json) { return run(*request, json); };
}

/// Accepts decimal digits only. On its own, CLI11 takes `-1` as a huge number, `010` as 8, and what
/// is past 64 bits as the largest.
inline CLI::Validator whole_number() {
  return {[](std::string& text) -> std::string {
            std::uint64_t value = 0;
            const char* end = text.data() + text.size();
            const auto [stop, error] = std::from_chars(text.data(), end, value);
            if (error == std::errc::result_out_of_range) return "'" + text + "' is too large";
            if (error != std::errc{} || stop != end) return "'" + text + "' is not a whole number";
            text = std::to_string(value);
            return {};
          },
          ""};
}

/// Accepts decimal notation only. On its own, CLI11 takes `nan`, which is within every range.
inline CLI::Validator real_number() {
  return {[](const std::string& text) -> std::string {
            const bool is_decimal = text.find_first_not_of("0123456789.eE+-") == std::string::npos;
            return is_decimal && !text.empty() ? "" : "'" + text + "' is not a number";
          },
          ""};
}

}  // namespace starmerge
