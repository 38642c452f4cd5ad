#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "model/dictionary.hpp"
#include "model/validity.hpp"
#include "tools/stores/fact_store.hpp"

namespace starmerge {

/// A warehouse as read from files.
struct Source {
  Warehouse<Code> warehouse;
  /// Every file that was read, the description first.
  std::vector<std::filesystem::path> files{};
  Findings findings{};
  /// By the name of the dimension: the columns that it names as its `business_key`.
  std::map<std::string, std::vector<Attribute>> business_keys{};
  /// By dimension and column: the dimension whose ids that holds.
  std::map<std::pair<std::string, Attribute>, std::string> references{};
  /// For a dimension, a level that is named within another.
  std::vector<std::pair<std::string, Step>> within{};
  /// By fact and measure: the currency sign or `%` that its cells had.
  std::map<std::pair<std::string, Attribute>, std::string> units{};
  std::vector<ColumnTypeName> types{};
  bool has_parquet = false;
  /// For each fact that a store has read: its rows. The fact's own table then has none.
  std::vector<SharedRows> fact_rows{};
};

/// Reads a JSON file, a folder that holds `warehouse.json`, or a database that starmerge wrote.
/// An input is validated and its tables are read as people save them (docs/format.md). A result
/// keeps its cells and its flaws for the laws to judge. Without a `store`, the facts' tables get
/// their rows.
Source read_warehouse(const std::filesystem::path& path, Dictionary& dictionary, Purpose purpose,
                      Engines& engines, FactStore* store = nullptr);

/// The same for a description that is at hand, as if it were that `file`.
Source read_described(const Json& json, const std::filesystem::path& file, Dictionary& dictionary,
                      Purpose purpose, Engines& engines, FactStore* store = nullptr);

/// Whether it is a folder, database, workbook or archive without a description.
bool is_bare(const std::filesystem::path& path, Engines& engines);

/// `read_warehouse`, with any engine that it needs for itself.
Source read_warehouse(const std::filesystem::path& path, Dictionary& dictionary, Purpose purpose);

}  // namespace starmerge
