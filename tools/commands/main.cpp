#include <algorithm>
#include <csignal>
#include <cstdio>
#include <map>
#include <new>
#include <ranges>
#include <string_view>
#include <tuple>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "model/refusal.hpp"
#include "tools/commands/command.hpp"
#include "tools/commands/manual.hpp"
#include "tools/stores/engines/postgresql_address.hpp"
#include "tools/support/json/json.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/addresses.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

using namespace std::string_view_literals;

constexpr auto overview = R"(Examples:
  starmerge merge left/ right/ -o merged/
  starmerge check left/ right/ merged/ --exact
  starmerge conform -- python3 my_merge.py

The exit code is 0 when all is well, 2 for bad usage or input, and 3 when a proof or a check has no
verdict. It is 1 when a law is broken, a case failed, a question is open, or --on-conflict fail
met a conflict.

`starmerge COMMAND --help` lists a command's options, with examples.)";

Exit report_refusal(const Refusal& unmasked, bool json) {
  const Refusal refusal(masked(unmasked.place), masked(unmasked.problem), unmasked.remedy);
  show_progress("");
  fmt::print(stderr, "error: {}: {}.\n", printable(refusal.place), printable(refusal.problem));
  for (const auto& part : std::views::split(refusal.remedy, '\n')) {
    const std::string line(part.begin(), part.end());
    fmt::print(stderr, "  {}{}\n", printable(line),
               line.ends_with('}') && line != refusal.remedy ? "" : ".");
  }
  if (json) {
    print_json(
        {{"error",
          {{"place", refusal.place}, {"problem", refusal.problem}, {"remedy", refusal.remedy}}}});
  }
  return Exit::bad_input;
}

/// An engine's address and settings are checked with it, and never written anywhere.
void require_no_secrets(const CLI::App& command) {
  for (const CLI::Option* option : command.get_options()) {
    if (option->get_name().starts_with("--engine")) continue;
    for (const std::string& value : option->results()) {
      if (option->get_name() != "--name" || may_hold_secret(value))
        require_path_or_database(option->get_name(), value);
    }
  }
}

Exit run_action(const CLI::App& command, const Action& action, bool json) {
  try {
    require_no_secrets(command);
    const Exit exit = action(json);
    if (std::fflush(stdout) == 0) return exit;
    return report_refusal({"standard output", "it cannot be written", "Check where it leads"},
                          false);
  } catch (const Refusal& refusal) {
    return report_refusal(refusal, json);
  } catch (const std::bad_alloc&) {
    return report_refusal(
        {"starmerge", "out of memory", "Use a machine with more, or merge with --engine"}, json);
  } catch (const std::exception& error) {
    return report_refusal(
        {"starmerge", error.what(), "If the files are in order, please report this"}, json);
  }
}

Exit run_program(int argc, char** argv) {
  CLI::App app("Merge star-schema data warehouses, and check the result", "starmerge");
  app.formatter_fn([](const CLI::App* one, const std::string& call, CLI::AppFormatMode) {
    return help_of(*one, call);
  });
  app.set_help_flag("-h,--help", "Print this help");
  app.set_version_flag("--version", "starmerge " STARMERGE_VERSION, "Print the version");
  app.add_flag_callback(
      "--man-page", [&] { throw CLI::CallForVersion(man_page_of(app), 0); },
      "Print the manual page, for man");
  app.add_flag_callback(
      "--bash-completion", [&] { throw CLI::CallForVersion(bash_completion_of(app), 0); },
      "Print the script with which bash completes commands and options");
  app.require_subcommand(1);
  bool json = false;
  std::map<const CLI::App*, Action> actions;
  // Some of the commands run another. For the others, `--` ends the options as usual.
  std::vector<std::string> tested;
  if (argc > 1 && runs_a_command(argv[1])) {
    char** dashes = std::find(argv, argv + argc, "--"sv);
    if (dashes != argv + argc) tested.assign(dashes + 1, argv + argc);
    argc = static_cast<int>(dashes - argv);
  }
  constexpr auto merging = "Merge warehouses";
  constexpr auto testing = "Test another implementation";
  constexpr auto studying = "Study the algorithms";
  const std::vector<std::tuple<const char*, const char*, std::function<Action(CLI::App&)>>>
      commands{
          {merging, "merge", define_merge},
          {merging, "init", define_init},
          {merging, "match", define_match},
          {merging, "export", define_export},
          {merging, "install", define_install},
          {testing, "check", define_check},
          {testing, "conform", [&](CLI::App& command) { return define_conform(command, tested); }},
          {testing, "fuzz", [&](CLI::App& command) { return define_fuzz(command, tested); }},
          {testing, "properties",
           [&](CLI::App& command) { return define_properties(command, tested); }},
          {testing, "scorecard", define_scorecard},
          {testing, "adapter", define_adapter},
          {studying, "prove", define_prove},
          {studying, "generate", define_generate}};
  for (const auto& [group, name, define] : commands) {
    CLI::App* command = app.add_subcommand(name)->group(group);
    actions[command] = define(*command);
    command->add_flag("--json", json, "Print the result as JSON")->group("Options");
  }
  app.footer(overview);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0) {
      // The parser may have stopped before it came to this flag.
      json = std::count(argv, std::find(argv, argv + argc, "--"sv), "--json"sv) > 0;
      return report_refusal({"arguments", error.what(), "Run with --help for the usage"}, json);
    }
    app.exit(error);
    return Exit::ok;
  }
  const CLI::App* chosen = app.get_subcommands().front();
  return run_action(*chosen, actions.at(chosen), json);
}

}  // namespace
}  // namespace starmerge

int main(int argc, char** argv) try {
  // A file-size limit then fails a write, like a full disk, where it would kill the process.
  std::signal(SIGXFSZ, SIG_IGN);
  return static_cast<int>(starmerge::run_program(argc, argv));
} catch (...) {
  return static_cast<int>(starmerge::Exit::bad_input);
}
