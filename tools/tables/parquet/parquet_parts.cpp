#include "tools/tables/parquet/parquet_parts.hpp"

#include <charconv>
#include <map>
#include <set>

#include "tools/support/json/json.hpp"
#include "tools/support/system/files.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

namespace fs = std::filesystem;

bool is_partition_name(const std::string& name) {
  return name.find('=') != std::string::npos && !name.starts_with('=') && !name.starts_with('.');
}

/// Such as `_SUCCESS` and `.part-0.crc`. Hive, Spark and Trino pass over them too.
bool is_hidden_from_readers(const fs::path& entry) {
  const std::string name = entry.filename();
  return name.starts_with('.') || (name.starts_with('_') && !is_partition_name(name));
}

/// The kind of table whose log lies in the folder, or null.
const char* kind_of_table_log(const fs::path& folder) {
  std::error_code missing;
  for (const auto& [log, kind] :
       {std::pair{"_delta_log", "a Delta table"}, std::pair{".hoodie", "a Hudi table"},
        std::pair{"_spark_metadata", "the output of a Spark stream"}}) {
    if (exists(folder / log, missing)) return kind;
  }
  for (const fs::path& entry : fs::directory_iterator(folder / "metadata", missing)) {
    if (entry.filename().native().find(".metadata.json") != std::string::npos)
      return "an Iceberg table";
  }
  return nullptr;
}

std::string percent_decoded(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char* digits = text.data() + i + 1;
    unsigned byte = 0;
    const bool is_escape = text[i] == '%' && i + 2 < text.size() &&
                           std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    plain += is_escape ? static_cast<char>(byte) : text[i];
    if (is_escape) i += 2;
  }
  return plain;
}

/// Hadoop marks a write that has not ended. Databricks does too, and lists the parts that each
/// write has replaced.
void require_finished_write(const fs::path& entry) {
  constexpr std::string_view started = "_started_";
  const std::string name = entry.filename();
  const fs::path folder = entry.parent_path();
  bool is_mixed = (name == "_temporary" && is_directory(entry) &&
                   std::ranges::any_of(fs::recursive_directory_iterator(entry),
                                       [](const auto& one) { return one.is_regular_file(); })) ||
                  (name.starts_with(started) &&
                   !exists(folder / ("_committed_" + name.substr(started.size()))));
  if (name.starts_with("_committed_") && !is_empty(entry)) {
    for (const Json& part : read_json(entry).value("removed", Json::array()))
      is_mixed |= exists(folder / as_text(part, entry));
  }
  if (!is_mixed) return;
  throw Refusal(
      entry,
      "it marks a write that has not ended, or parts that were replaced, so rows would be missing or count twice",
      "Wait for that write. Otherwise vacuum the table, or export it again to an empty folder");
}

class PartLister {
 public:
  explicit PartLister(Findings& findings) : findings_(findings) {}

  void add_folder(const ParquetPart& folder) {
    require_no_table_log(folder.file);
    // In the order of the bytes of each name.
    for (const fs::path& entry : std::set<fs::path>(fs::directory_iterator(folder.file), {})) {
      require_finished_write(entry);
      if (is_hidden_from_readers(entry)) continue;
      require_reached_once(entry);
      ParquetPart part{entry, folder.partitions};
      if (!is_directory(entry)) {
        add_file(std::move(part));
        continue;
      }
      if (is_partition_name(entry.filename())) add_partition(part);
      add_folder(part);
    }
  }

  std::vector<ParquetPart> parts;

 private:
  void require_reached_once(const fs::path& entry) {
    std::error_code error;
    const fs::path real = canonical(entry, error);
    if (error) {
      throw Refusal(entry, "it is a part of a table, but cannot be read (" + error.message() + ")",
                    "Mend the link or the permissions");
    }
    if (!is_utf8(entry.native())) throw Refusal(entry, "its name is not UTF-8", "Rename it");
    if (const auto [first, is_new] = reached_.emplace(real, entry); !is_new) {
      throw Refusal(
          entry, "it is the same as " + first->second.string() + ", so its rows would count twice",
          "Remove the link");
    }
  }

  static void add_partition(ParquetPart& folder) {
    const std::string name = folder.file.filename();
    const std::string column = percent_decoded(name.substr(0, name.find('=')));
    const std::string value = percent_decoded(name.substr(name.find('=') + 1));
    const auto is_same = [&](const auto& partition) { return partition.first == column; };
    if (!is_utf8(column) || !is_utf8(value) || std::ranges::any_of(folder.partitions, is_same)) {
      throw Refusal(folder.file, "this partition is not UTF-8, or lies in another of its column",
                    "Rename it");
    }
    folder.partitions.emplace_back(
        column, value == "__HIVE_DEFAULT_PARTITION__" || value == "NULL" ? "" : value);
  }

  void add_file(ParquetPart part) {
    const std::string extension = folded(part.file.extension().string());
    if (is_parquet_file(part.file)) {
      parts.push_back(std::move(part));
    } else if (has_level({".crc", ".json", ".md", ".txt", ".yaml", ".yml"}, extension) ||
               (extension != ".parquet" && InputFile(part.file).size() == 0)) {
      findings_.push_back({{}, found::Skipped{part.file, found::Skipped::no_table}});
    } else {
      throw Refusal(part.file, "it lies among the parts of a Parquet table, but is no Parquet file",
                    "Write it again. If it holds no rows, move it, or start its name with _");
    }
  }

  Findings& findings_;
  /// By its real path, the first path that led to it.
  std::map<fs::path, fs::path> reached_;
};

bool has_parquet_below(const fs::path& folder) {
  std::error_code error;
  fs::recursive_directory_iterator entry(folder, fs::directory_options::follow_directory_symlink,
                                         error);
  for (; entry != end(entry); entry.increment(error)) {
    if (entry->path().extension() == ".parquet" || is_parquet_file(*entry)) return true;
  }
  return false;
}

}  // namespace

bool is_parquet_file(const fs::path& file) { return file_starts_with(file, "PAR1\x15"); }

void require_no_table_log(const fs::path& folder) {
  for (fs::path above = canonical(folder);; above = above.parent_path()) {
    if (const char* kind = kind_of_table_log(above)) {
      throw Refusal(folder,
                    std::string("it belongs to ") + kind +
                        ", whose log says which of the files hold its present rows",
                    "Export those rows as plain Parquet files, with the program that made it");
    }
    // Iceberg keeps its files in `data`.
    if (!is_partition_name(above.filename()) && above.filename() != "data") return;
  }
}

std::vector<ParquetPart> parts_of(const fs::path& table, Findings& findings) {
  if (!is_directory(table)) return {{table}};
  PartLister lister(findings);
  lister.add_folder({table});
  if (lister.parts.empty())
    throw Refusal(table, "it is a folder without a Parquet file",
                  "Name a file, or a folder of parts");
  return std::move(lister.parts);
}

bool is_parquet_table_folder(const fs::path& folder) {
  const auto is_part = [](const fs::directory_entry& entry) {
    const std::string name = entry.path().filename();
    if (is_hidden_from_readers(entry)) return true;
    if (entry.is_directory()) return is_partition_name(name);
    // Hive and Trino give their parts no ending.
    return name.starts_with("part") || name.starts_with("data") ||
           (!entry.path().has_extension() && is_parquet_file(entry));
  };
  return (folder.extension() == ".parquet" || kind_of_table_log(folder) != nullptr ||
          std::ranges::all_of(fs::directory_iterator(folder), is_part)) &&
         has_parquet_below(folder);
}

}  // namespace starmerge
