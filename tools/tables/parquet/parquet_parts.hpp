#pragma once

#include <filesystem>

#include "tools/support/findings/finding.hpp"

namespace starmerge {

/// One of the files of a Parquet table.
struct ParquetPart {
  std::filesystem::path file;
  /// The name and the text of each folder such as `year=1997` between the table's and the file.
  std::vector<std::pair<std::string, std::string>> partitions{};
};

bool is_parquet_file(const std::filesystem::path& file);

/// The file itself, or all below the folder, through links, in the order of their paths. Refuses a
/// folder where those could be other than the table's rows.
std::vector<ParquetPart> parts_of(const std::filesystem::path& table, Findings& findings);

/// Refuses a folder that is, or lies in, a table whose log says which files count.
void require_no_table_log(const std::filesystem::path& folder);

/// Whether it is laid out as Spark and others write one table: in parts, or by partitions.
bool is_parquet_table_folder(const std::filesystem::path& folder);

}  // namespace starmerge
