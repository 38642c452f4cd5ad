#pragma once

#include <filesystem>
#include <map>

#include "model/dictionary.hpp"
#include "model/warehouse.hpp"
#include "tools/support/json/json.hpp"

namespace starmerge {

inline constexpr auto exported_database = "warehouse.duckdb";

/// The column that tells a fact's rows apart, as Cube needs.
inline constexpr auto exported_row_number = "_row";

/// A warehouse as the project's database has it. No name has a character that YAML, Jinja or SQL
/// would take for its own, within quotes.
struct ExportedWarehouse {
  Warehouse<Code> warehouse;
  /// By the name of a table and of its column: DuckDB's type, and for a measure, how it is
  /// aggregated.
  std::map<std::pair<std::string, Attribute>, std::string> types{};
  std::map<std::pair<std::string, Attribute>, std::string> aggregations{};
};

/// Each writes the tool's files into the folder, and gives what the user should know of them.
Levels write_dbt_project(const ExportedWarehouse& exported, const std::filesystem::path& folder);
Levels write_cube_project(const ExportedWarehouse& exported, const std::filesystem::path& folder);

/// Gives names of lower-case letters, digits and `_`, each only once.
class Identifiers {
 public:
  const std::string& of(const std::string& name);

 private:
  std::map<std::string, std::string> given_;
  std::set<std::string> taken_;
};

inline std::string in_double_quotes(const std::string& name) { return '"' + name + '"'; }

/// Creates the file's folder too. Every text is quoted, so none can pass for a number or a flag.
void write_yaml(const std::filesystem::path& file, const Json& content);

}  // namespace starmerge
