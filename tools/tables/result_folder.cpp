#include "tools/tables/result_folder.hpp"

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
  if (!exists(folder / seal_file)) return has_no_seal;
  const Json seal = read_json(folder / seal_file);
  if (!seal.contains("warehouse.json") && !seal.contains("left/warehouse.json"))
    return not_written(seal_file);
  return what_breaks_seal(seal.dump(), paths_below(folder),
                          [&](const auto& path) { return fingerprint_of_file(folder / path); });
}

bool has_been_edited(const fs::path& file) {
  const fs::path seal = file.parent_path() / seal_file;
  return exists(seal) &&
         what_breaks_seal(read_json(seal).dump(), {file.filename()},
                          [&](const auto& /*name*/) { return fingerprint_of_file(file); });
}

}  // namespace starmerge
