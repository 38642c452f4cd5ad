#include <set>

#include <fmt/format.h>

#include "model/refusal.hpp"
#include "model/warehouse.hpp"
#include "tools/inference/inference.hpp"
#include "tools/pipeline/stages.hpp"
#include "tools/reports/terminal/terminal_reports.hpp"
#include "tools/reports/wording/sentences.hpp"
#include "tools/system/files.hpp"
#include "tools/system/terminal.hpp"
#include "tools/text/encoding.hpp"
#include "tools/text/wording.hpp"
#include "tools/warehouses/formats.hpp"

namespace starmerge {
namespace {

/// The database itself, or the folder's databases and text tables in order.
std::vector<std::filesystem::path> table_files(const std::filesystem::path& source) {
  if (is_database(source)) return {source};
  if (!is_directory(source)) {
    throw Refusal(source.string(), "it is no folder and no SQLite file", "Give one of the two");
  }
  const std::set<std::string> extensions{".csv", ".psv", ".tab", ".tsv", ".txt"};
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(source)) {
    const auto& file = entry.path();
    if (!entry.is_regular_file() || file.filename().string().starts_with('.')) continue;
    if (extensions.contains(folded(file.extension().string())) || is_database(file))
      files.push_back(file);
  }
  if (files.empty()) {
    throw Refusal(source.string(), "it holds no table",
                  "Put .csv, .tsv, .txt or SQLite files in it");
  }
  std::ranges::sort(files);
  return files;
}

std::vector<BareTable> tables_in(const std::filesystem::path& file, Dictionary& dictionary) {
  try {
    Findings findings;
    auto tables = source_format(file).open(file)->read_all(dictionary, findings);
    warn_of(findings);
    return tables;
  } catch (const Refusal& refusal) {
    if (is_database(file) || folded(file.extension().string()) != ".txt") throw;
    warn(std::string("left out, as it may be prose: ") + refusal.what());
    return {};
  }
}

/// Writes the proposal and prints `summary`, or with `json` the proposal itself. It replaces a file
/// only by force, since the user may have edited it, and never one of the `inputs`.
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

}  // namespace

Exit run_match(const MatchRequest& request, bool json) {
  Intake intake;
  Source left = intake.read(request.pair.left);
  Source right = intake.read(request.pair.right);
  warn_of(intake.findings);
  const Plan plan = make_plan(std::move(left), std::move(right), "auto", {}, *intake.dictionary);
  if (plan.obstacle) warn(refusal_for(*plan.obstacle).what());
  const std::string summary = format_findings(plan.decisions) + format_findings(plan.suggestions);
  deliver_proposal(plan.file, summary, request.target, intake.files, json);
  return Exit::ok;
}

Exit run_init(const InitRequest& request, bool json) {
  ProposalTarget target = request.target;
  const std::filesystem::path source = request.source;
  const auto files = table_files(source);
  const auto home = is_directory(source) ? source : source.parent_path();
  if (target.path.empty()) target.path = home / "warehouse.json";
  const auto base = target.path == "-" ? home : std::filesystem::path(target.path).parent_path();

  Dictionary dictionary;
  std::vector<BareTable> tables;
  std::vector<Json> sources;
  for (const auto& file : files) {
    const std::string path = proximate(absolute(file), absolute(base / "."));
    for (BareTable& table : tables_in(file, dictionary)) {
      sources.push_back(is_database(file) ? Json{{"file", path}, {"table", table.name}}
                                          : Json(path));
      table.name = unused_name(tables, table.name);
      tables.push_back(std::move(table));
    }
  }
  const Inferred inferred =
      infer_warehouse(canonical(source).stem(), tables, sources, request.facts, dictionary);
  warn_of(inferred.findings);
  deliver_proposal(inferred.description, format_schema(inferred.warehouse), target, files, json);
  return Exit::ok;
}

}  // namespace starmerge
