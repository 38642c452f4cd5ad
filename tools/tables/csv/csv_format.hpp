#pragma once

#include "tools/support/text/names.hpp"
#include "tools/tables/format.hpp"

namespace starmerge {

/// Delimited text, one table a file. A warehouse is a folder of them, with `warehouse.json`.
const Format& csv_format();

/// Names the files of one folder after their tables, with letters, digits, `-` and `_` only. So
/// none is a path, a hidden file or an option.
class FileStems {
 public:
  FileStems();
  std::string take(const std::string& name);

 private:
  UniqueNames stems_;
};

/// Reads such text from memory, as it reads a file.
LoadedTable read_text_table(std::string place, std::string bytes, const TableQuery& query);

/// Whether it ends in `.csv`, `.tsv`, `.txt` or the like.
bool is_named_as_text_table(const std::filesystem::path& file);

}  // namespace starmerge
