#include <set>

#include "model/refusal.hpp"
#include "model/warehouse.hpp"
#include "tools/inference/inference.hpp"
#include "tools/pipeline/stages.hpp"
#include "tools/reports/terminal/terminal_reports.hpp"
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

}  // namespace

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
