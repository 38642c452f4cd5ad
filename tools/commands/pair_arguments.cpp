#include "tools/commands/pair_arguments.hpp"

#include <map>

#include <CLI/CLI.hpp>

#include "model/pairing.hpp"
#include "tools/commands/whole_number.hpp"
#include "tools/files/id_spellings.hpp"
#include "tools/files/read_warehouse.hpp"
#include "tools/support/terminal.hpp"

namespace starmerge {

void add_pair_arguments(CLI::App& command, PairArguments& arguments) {
  command.add_option("left", arguments.left, "A JSON file, or a folder with warehouse.json")
      ->required();
  command.add_option("right", arguments.right, "The other warehouse")->required();
  command
      .add_option("--matching", arguments.matching,
                  "auto (the default), exact (equal names only), or a file from `starmerge match`")
      ->type_name("HOW");
  std::map<std::string, OnConflict> policies;
  for (const OnConflict policy : conflict_policies) policies.emplace(name_of(policy), policy);
  command
      .add_option_function<std::string>(
          "--on-conflict",
          [&arguments, policies](const std::string& name) {
            arguments.options.on_conflict = policies.at(name);
          },
          "Who wins a conflict (default: left); sum adds the measures of fused facts")
      ->check(CLI::IsMember(policies));
  command
      .add_option("--min-support", arguments.options.min_support,
                  "Ignore discovered orders that could have failed fewer times (default: 0)")
      ->transform(whole_number());
  command.add_flag("--keep-hierarchies", arguments.options.keep_hierarchies, "Prune no hierarchy");
}

LoadedPair load_pair(const PairArguments& arguments, Dictionary& dictionary) {
  std::vector<std::filesystem::path> files;
  std::vector<std::string> warnings;
  const auto add_warnings = [&](const std::vector<std::string>& more) {
    for (const auto& warning : more) {
      if (std::ranges::count(warnings, warning) == 0) warnings.push_back(warning);
    }
  };
  const auto read = [&](const std::string& path) {
    Source source = read_warehouse(path, dictionary, Purpose::input);
    files.insert(files.end(), source.files.begin(), source.files.end());
    add_warnings(source.warnings);
    return source;
  };
  Source left = read(arguments.left);
  Source right = read(arguments.right);
  if (arguments.matching != "auto" && arguments.matching != "exact") {
    files.emplace_back(arguments.matching);
  }

  show_progress("Matching");
  Prepared prepared;
  try {
    prepared = prepare(std::move(left), std::move(right), arguments.matching, dictionary);
    if (prepared.obstacle) throw Refusal(*prepared.obstacle);
    require_pairable(prepared.left, prepared.right);
  } catch (const Refusal& refusal) {
    show_progress("");
    for (const auto& maybe : prepared.suggestions) warn("not applied: " + maybe);
    throw Refusal(arguments.left + " and " + arguments.right + ", " + refusal.place,
                  refusal.problem, refusal.remedy);
  }
  add_warnings(prepared.warnings);
  add_warnings(id_spelling_warnings(prepared.left, prepared.right, dictionary));
  Options options = arguments.options;
  options.never_below = prepared.never_below;
  return {std::move(prepared), std::move(options), std::move(files), std::move(warnings)};
}

}  // namespace starmerge
