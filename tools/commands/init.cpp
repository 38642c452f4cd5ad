#include <memory>
#include <set>

#include <CLI/CLI.hpp>

#include "model/refusal.hpp"
#include "model/warehouse.hpp"
#include "tools/commands/proposal.hpp"
#include "tools/files/encoding.hpp"
#include "tools/inference/infer_warehouse.hpp"
#include "tools/support/terminal.hpp"

namespace starmerge {
namespace {

struct InitRequest {
  std::string source;
  std::vector<std::string> facts;
  ProposalTarget target;
};

/// The database itself, or the folder's databases and text tables in order.
std::vector<std::filesystem::path> table_files(const std::filesystem::path& source) {
  if (is_sqlite_file(source)) return {source};
  if (!is_directory(source)) {
    throw Refusal(source.string(), "it is no folder and no SQLite file", "Give one of the two");
  }
  const std::set<std::string> extensions{".csv", ".psv", ".tab", ".tsv", ".txt"};
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(source)) {
    const auto& file = entry.path();
    if (!entry.is_regular_file() || file.filename().string().starts_with('.')) continue;
    if (extensions.contains(folded(file.extension().string())) || is_sqlite_file(file))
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
  if (is_sqlite_file(file)) return read_sqlite_tables(file, dictionary);
  try {
    return {read_table(file, dictionary)};
  } catch (const Refusal& refusal) {
    if (folded(file.extension().string()) != ".txt") throw;
    warn(std::string("left out, as it may be prose: ") + refusal.what());
    return {};
  }
}

Exit run_init(InitRequest request, bool json) {
  const std::filesystem::path source = request.source;
  const auto files = table_files(source);
  const auto home = is_directory(source) ? source : source.parent_path();
  if (request.target.path.empty()) request.target.path = home / "warehouse.json";
  const auto base =
      request.target.path == "-" ? home : std::filesystem::path(request.target.path).parent_path();

  Dictionary dictionary;
  std::vector<BareTable> tables;
  std::vector<Json> sources;
  for (const auto& file : files) {
    const std::string path = proximate(absolute(file), absolute(base / "."));
    for (BareTable& table : tables_in(file, dictionary)) {
      std::ranges::for_each(table.warnings, warn);
      sources.push_back(is_sqlite_file(file) ? Json{{"file", path}, {"table", table.name}}
                                             : Json(path));
      table.name = unused_name(tables, table.name);
      tables.push_back(std::move(table));
    }
  }
  const Inferred inferred =
      infer_warehouse(canonical(source).stem(), tables, sources, request.facts, dictionary);
  std::ranges::for_each(inferred.warnings, warn);
  std::string summary;
  for (const auto& line : inferred.summary) summary += printable(line) + "\n";
  deliver_proposal(inferred.description, summary, request.target, files, json);
  return Exit::ok;
}

}  // namespace

Action define_init(CLI::App& command) {
  auto request = std::make_shared<InitRequest>();
  command.description("Propose a warehouse.json for bare tables");
  command.add_option("source", request->source, "A folder of tables, or a SQLite file")->required();
  command
      .add_option("--fact", request->facts,
                  "Describe only this fact and its dimensions; may be repeated")
      ->type_name("TABLE")
      ->allow_extra_args(false);
  add_proposal_target(command, request->target,
                      "The file to write, or - (default: warehouse.json beside the tables)");
  command.footer(R"(Examples:
  starmerge init exports/
  starmerge init shop.sqlite --fact orders -o orders.json)");
  return [request](bool json) { return run_init(*request, json); };
}

}  // namespace starmerge
