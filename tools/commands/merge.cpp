#include <memory>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "algorithms/merge_star.hpp"
#include "tools/commands/pair_arguments.hpp"
#include "tools/commands/verdicts.hpp"
#include "tools/files/staged_output.hpp"
#include "tools/files/write_warehouse.hpp"
#include "tools/reports/counterexample.hpp"
#include "tools/reports/merge_summary.hpp"
#include "tools/support/parallel.hpp"
#include "tools/support/terminal.hpp"

namespace starmerge {
namespace {

struct MergeRequest {
  PairArguments pair;
  std::string output;
  bool force = false;
  bool no_check = false;
  WriteOptions writing;
};

Exit report_conflicts(const MergeRun& run, bool json) {
  show_progress("");
  if (json) print_json({{"written", false}, {"conflicts", first_conflicts_json(run)}});
  fmt::print(stderr, "{}Nothing was written. Choose --on-conflict left, right or sum to go on.\n",
             format_conflicts(run));
  return Exit::broken;
}

Exit report_own_fault(const Counterexample& counterexample, bool json) {
  show_progress("");
  if (json) print_json({{"written", false}, {"counterexample", to_json(counterexample)}});
  fmt::print(stderr, "{}Nothing was written. This is a fault in starmerge: please report it.\n",
             format_counterexample(counterexample));
  return Exit::broken;
}

MergeSummary summarize_and_check(const MergeRun& run, const LoadedPair& pair, bool with_laws,
                                 Dictionary& dictionary) {
  MergeSummary summary;
  std::optional<Violations> violations;
  const auto task = [&](std::size_t which) {
    if (which == 0) {
      summary = summarize(run);
    } else if (with_laws) {
      violations = check_laws_in_parallel(run.left, run.right, run.merged, run.options, dictionary);
    }
  };
  parallel_for(2, task, checks_only_read(run.options) ? 2 : 1);
  summary.violations = std::move(violations);
  summary.warnings.insert(summary.warnings.begin(), pair.warnings.begin(), pair.warnings.end());
  summary.matching_notes = pair.prepared.notes;
  summary.matching_suggestions = pair.prepared.suggestions;
  summary.matching = pair.prepared.file;
  return summary;
}

Exit run_merge(const MergeRequest& request, bool json) {
  const bool is_database = has_sqlite_extension(request.output);
  if (is_database && request.writing.escape_formulas) {
    throw Refusal("--escape-formulas", "it is for CSV files", "Leave it out, or write a folder");
  }
  StagedOutput output(request.output,
                      is_database ? StagedOutput::Kind::file : StagedOutput::Kind::folder,
                      request.force, {request.pair.left, request.pair.right});
  const auto dictionary = std::make_shared<Dictionary>();
  const LoadedPair pair = load_pair(request.pair, *dictionary);
  output.protect(pair.files);
  const Warehouse<Code>& left = pair.prepared.left;
  const Warehouse<Code>& right = pair.prepared.right;

  show_progress("Merging");
  ExactArithmetic numbers(*dictionary);
  auto [merged, log] = merge_star(left, right, pair.options, numbers);
  const MergeRun run{left, right, merged, log, pair.options, *dictionary};
  if (pair.options.on_conflict == OnConflict::fail && log.has_conflicts()) {
    return report_conflicts(run, json);
  }
  const MergeSummary summary = summarize_and_check(run, pair, !request.no_check, *dictionary);
  if (summary.violations && !summary.violations->empty()) {
    return report_own_fault({.title = "The merge breaks a law",
                             .dictionary = dictionary,
                             .left = left,
                             .right = right,
                             .options = pair.options,
                             .actual = merged,
                             .violations = *summary.violations},
                            json);
  }

  show_progress("Writing the reports");
  const auto folder = is_database ? output.path().string() + ".reports" : output.path().string();
  create_folder(folder);
  write_merge_reports(folder, run, summary);
  const Warehouse<Code> result = restore(std::move(merged), pair.prepared.names);
  if (is_database) {
    write_sqlite(result, *dictionary, output.path());
    attach_reports(folder, output.path());
  } else {
    write_warehouse(result, *dictionary, output.path(), request.writing);
  }
  output.commit();

  show_progress("");
  for (const auto& warning : summary.warnings) warn(warning);
  if (json) {
    print_json(to_json(summary));
  } else {
    fmt::print("{}Wrote {}\n", format_summary(summary), printable(request.output));
  }
  return Exit::ok;
}

}  // namespace

Action define_merge(CLI::App& command) {
  auto request = std::make_shared<MergeRequest>();
  command.description("Merge two warehouses, schema and rows");
  add_pair_arguments(command, request->pair);
  command.add_option("-o,--output", request->output, "The folder to write, or a .sqlite file")
      ->required()
      ->type_name("OUT");
  command.add_flag("--force", request->force, "Replace an earlier result");
  command.add_flag("--no-check", request->no_check, "Do not check the result against the laws");
  command.add_flag("--escape-formulas", request->writing.escape_formulas,
                   "Put an apostrophe before cells that a spreadsheet would run");
  command.footer(R"(Examples:
  starmerge merge north/ south/ -o merged/
  starmerge merge 1997.json 1998.json -o both.sqlite --on-conflict right
  starmerge merge shop/ web/ -o all/ --matching matching.json --on-conflict sum)");
  return [request](bool json) { return run_merge(*request, json); };
}

}  // namespace starmerge
