#pragma once

#include <filesystem>

#include "model/dictionary.hpp"
#include "model/warehouse.hpp"

namespace starmerge {

struct WriteOptions {
  /// Puts an apostrophe before each cell that a spreadsheet would run as a formula.
  bool escape_formulas = false;
};

/// Writes `warehouse.json` and one CSV file a table into `folder`, which is created if need be.
/// `read_warehouse` gives the same warehouse back.
void write_warehouse(const Warehouse<Code>& warehouse, const Dictionary& dictionary,
                     const std::filesystem::path& folder, const WriteOptions& options = {});

/// Writes a new database with its keys declared. `read_warehouse` gives the same warehouse back.
void write_sqlite(const Warehouse<Code>& warehouse, const Dictionary& dictionary,
                  const std::filesystem::path& file);

/// Adds the text files in `folder` to a database that `write_sqlite` wrote.
void attach_reports(const std::filesystem::path& folder, const std::filesystem::path& file);

/// Whether the path ends in `.sqlite`, `.sqlite3` or `.db`, in any case.
bool has_sqlite_extension(const std::filesystem::path& path);

}  // namespace starmerge
