#include "tools/tables/result_folder.hpp"

#include <regex>
#include <set>

#include "tools/support/system/files.hpp"
#include "tools/support/system/parallel.hpp"
#include "tools/tables/seal.hpp"

namespace starmerge {
namespace {

namespace fs = std::filesystem;

constexpr auto seal_file = "checksums.json";

/// The paths of all below the folder, but for its seal and staged output. No link is followed.
Levels paths_below(const fs::path& folder) {
  Levels paths;
  for (fs::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
    const std::string path = entry->path().lexically_relative(folder);
    if (path.starts_with(staging_prefix)) {
      entry.disable_recursion_pending();
    } else if (path != seal_file) {
      paths.push_back(path);
    }
  }
  std::ranges::sort(paths);
  return paths;
}

std::string fingerprint_of_file(const fs::path& path) {
  const auto status = symlink_status(path);
  if (!is_regular_file(status)) return is_directory(status) ? "a folder" : "no file";
  Checksum checksum;
  InputFile(path).read_in_blocks([&](std::string_view bytes) { checksum.add(bytes); });
  return checksum.text();
}

/// Of RFC 4180 text as starmerge writes it, with a header and LF.
TableShape shape_of_written_csv(const fs::path& file) {
  TableShape shape{{""}, 0};
  bool is_header = true;
  bool is_quoted = false;
  char last = '\n';
  InputFile(file).read_in_blocks([&](std::string_view bytes) {
    for (const char c : bytes) {
      is_quoted = is_quoted != (c == '"');
      if (!is_header) {
        shape.rows += last == '\n' ? 1 : 0;
      } else if (!is_quoted && c == '\n') {
        is_header = false;
      } else if (!is_quoted && c == ',') {
        shape.columns.emplace_back();
      } else if (c != '"' || (is_quoted && last == '"')) {
        shape.columns.back() += c;
      }
      last = c == '\n' && is_quoted ? ' ' : c;
    }
  });
  return shape;
}

/// Spark names the parts that it writes at one time after one random number.
bool is_file_or_parts_of_one_job(const fs::path& path) {
  if (!is_directory(symlink_status(path))) return is_regular_file(symlink_status(path));
  static const std::regex part(R"(part-\d+-([-0-9a-f]{36})-c\d+(\.\w+)?\.parquet)");
  std::set<std::string> jobs;
  for (const auto& entry : fs::directory_iterator(path)) {
    const std::string name = entry.path().filename();
    std::smatch pieces;
    if (!is_regular_file(entry.symlink_status()) || !std::regex_match(name, pieces, part))
      return false;
    jobs.insert(pieces[1]);
  }
  return path.extension() == ".parquet" && jobs.size() == 1;
}

std::optional<std::string> what_is_foreign_in_unsealed(const fs::path& folder) {
  const bool has_summary = exists(folder / "summary.json");
  const Json description = read_json(folder / "warehouse.json");
  if (!description.contains("written_by")) return "starmerge did not write its warehouse.json";
  // It was among the last files. A copy of the folder has them in any order.
  const auto written = last_write_time(folder / (has_summary ? "summary.json" : "warehouse.json")) +
                       std::chrono::seconds(30);
  Levels tables;
  for (const std::string& path : paths_below(folder)) {
    if (path.find('/') != std::string::npos) continue;
    if (!is_file_or_parts_of_one_job(folder / path)) return not_written(path);
    if (last_write_time(folder / path) > written) return has_changed(path);
    if (!has_level({"warehouse.json", "summary.json", "conflicts.jsonl", "completions.jsonl",
                    "report.html", "merge.sql"},
                   path))
      tables.push_back(path);
  }
  return what_belies_summary(
      description, has_summary ? read_json(folder / "summary.json") : Json::object(), tables,
      [&](const std::string& name) {
        return name.ends_with(".csv") ? std::optional(shape_of_written_csv(folder / name))
                                      : std::nullopt;
      });
}

/// `generate` writes two warehouses.
std::optional<std::string> what_is_foreign_in_unsealed_pair(const fs::path& folder) {
  for (const auto& entry : fs::directory_iterator(folder)) {
    const std::string name = entry.path().filename();
    if (name.starts_with(staging_prefix)) continue;
    if ((name != "left" && name != "right") || !is_directory(entry.symlink_status()))
      return not_written(name);
    if (const auto why = what_is_foreign_in_unsealed(entry)) return "in " + name + ", " + *why;
  }
  return std::nullopt;
}

}  // namespace

void seal_folder(const fs::path& folder) {
  const Levels paths = paths_below(folder);
  const Levels fingerprints =
      parallel_map(paths, [&](const auto& path) { return fingerprint_of_file(folder / path); });
  Seal seal;
  for (std::size_t i = 0; i < paths.size(); ++i) seal[paths[i]] = fingerprints[i];
  write_file(folder / seal_file, seal_text(seal));
}

std::optional<std::string> why_not_a_result_folder(const fs::path& folder) {
  if (exists(folder / seal_file)) {
    const Json seal = read_json(folder / seal_file);
    if (!seal.contains("warehouse.json") && !seal.contains("left/warehouse.json"))
      return not_written(seal_file);
    return what_breaks_seal(seal.dump(), paths_below(folder),
                            [&](const auto& path) { return fingerprint_of_file(folder / path); });
  }
  if (!exists(folder / "warehouse.json")) return what_is_foreign_in_unsealed_pair(folder);
  // One side of a generated pair is somebody's input.
  if (!exists(folder / "summary.json")) return "it is a warehouse that no merge wrote";
  return what_is_foreign_in_unsealed(folder);
}

}  // namespace starmerge
