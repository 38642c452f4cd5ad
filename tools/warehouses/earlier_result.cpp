#include "tools/warehouses/earlier_result.hpp"

#include <set>

#include "model/refusal.hpp"
#include "tools/formats/json/json.hpp"
#include "tools/formats/read_table.hpp"
#include "tools/formats/sqlite/sqlite_reader.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {
namespace {

// The tables of a description that starmerge wrote, or nothing if it wrote no such description.
std::optional<std::set<std::string>> written_tables(const Json& description) {
  if (!description.is_object() || description.value("written_by", Json()) != "starmerge") return {};
  std::set<std::string> tables;
  for (const char* key : {"dimensions", "facts"}) {
    for (const Json& item : description.value(key, Json::array())) {
      const auto table = item.find("table");
      if (table == item.end()) continue;
      const Json name = table->is_object() ? table->value("table", Json()) : *table;
      if (name.is_string()) tables.insert(name.get<std::string>());
    }
  }
  return tables;
}

std::optional<std::string> why_not_a_result_folder(const std::filesystem::path& folder) {
  const bool is_pair = !exists(folder / "warehouse.json");
  std::set<std::string> files;
  if (!is_pair) {
    const auto tables = written_tables(read_json(folder / "warehouse.json"));
    if (!tables) return "starmerge did not write its warehouse.json";
    files = *tables;
    files.insert(
        {"warehouse.json", "summary.json", "conflicts.jsonl", "completions.jsonl", "report.html"});
  }
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string name = entry.path().filename().string();
    const auto status = entry.symlink_status();
    if (is_pair && (name == "left" || name == "right") && is_directory(status)) {
      if (const auto why = why_not_a_result_folder(entry.path())) return "in " + name + ", " + *why;
    } else if (!files.contains(name) || !is_regular_file(status)) {
      return "it holds " + in_quotes(name) + ", which starmerge did not write";
    }
  }
  return std::nullopt;
}

std::optional<std::string> why_not_a_result_database(const std::filesystem::path& file) {
  constexpr auto foreign = "starmerge did not write it";
  if (!is_sqlite_file(file)) return foreign;
  for (const char* suffix : {"-wal", "-journal"}) {
    if (std::filesystem::exists(file.string() + suffix)) return "a program has it open";
  }
  Database database(file, Database::Access::read);
  const auto description = stored_description(database);
  const auto tables =
      description ? written_tables(parse_json(*description, file.string())) : std::nullopt;
  if (!tables) return foreign;
  for (const auto& name : first_column(database, "SELECT name FROM sqlite_master")) {
    if (!tables->contains(name) && name != description_table && name != reports_table &&
        !name.starts_with("sqlite_")) {
      return "it holds " + in_quotes(name) + ", which starmerge did not write";
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> why_not_a_result(const std::filesystem::path& path) {
  try {
    if (!is_directory(path)) return why_not_a_result_database(path);
    // One side of a generated pair is somebody's input.
    if (exists(path / "warehouse.json") && !exists(path / "summary.json")) {
      return "it is a warehouse that no merge wrote";
    }
    return why_not_a_result_folder(path);
  } catch (const Refusal& refusal) {
    return refusal.place + ": " + refusal.problem;
  } catch (const std::filesystem::filesystem_error& error) {
    return "it cannot be read (" + error.code().message() + ")";
  }
}

}  // namespace starmerge
