#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "model/dictionary.hpp"
#include "model/table.hpp"

namespace starmerge {

/// `columns` hold values of the `target_columns` of the table named `target`.
struct ForeignKey {
  std::vector<Attribute> columns;
  std::string target;
  std::vector<Attribute> target_columns;
  bool operator==(const ForeignKey&) const = default;
};

/// A table that no description has named yet. Only SQLite declares keys.
struct BareTable {
  /// The file's name without its extension, or the table's name in the database.
  std::string name;
  Table<Code> table{};
  std::vector<Attribute> primary_key{};
  std::vector<ForeignKey> foreign_keys{};
  std::vector<std::string> warnings{};
};

/// Reads a text file that has a header, with the default settings. No column is known to be a
/// measure, so numbers keep their spelling. A description names it as `"table": "FILE"`.
BareTable read_table(const std::filesystem::path& file, Dictionary& dictionary);

/// Whether this is a file that starts as a SQLite database does.
bool is_sqlite_file(const std::filesystem::path& file);

/// Every table of a database, in the order of their names. A description names one as
/// `"table": {"file": "FILE", "table": "NAME"}`.
std::vector<BareTable> read_sqlite_tables(const std::filesystem::path& file,
                                          Dictionary& dictionary);

}  // namespace starmerge
