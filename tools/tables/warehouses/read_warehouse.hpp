#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "model/dictionary.hpp"
#include "model/validity.hpp"
#include "tools/stores/fact_store.hpp"
#include "tools/tables/warehouses/source.hpp"

namespace starmerge {

/// Tables that have been read already, by the `file` and the `table` of their settings.
using ReadTables = std::map<std::pair<std::string, std::string>, BareTable>;

/// Reads a JSON file, a folder that holds `warehouse.json`, or a database that starmerge wrote.
/// An input is validated and its tables are read as people save them (docs/format.md). A result
/// keeps its cells and its flaws for the laws to judge. Without a `store`, the facts' tables get
/// their rows.
Source read_warehouse(const std::filesystem::path& path, Dictionary& dictionary, Purpose purpose,
                      Engines& engines, FactStore* store = nullptr);

/// The same for a description that is at hand, as if it were that `file`.
Source read_described(const Json& json, const std::filesystem::path& file, Dictionary& dictionary,
                      Purpose purpose, Engines& engines, FactStore* store = nullptr,
                      ReadTables at_hand = {});

/// The file that holds the description of the warehouse at `path`.
std::filesystem::path description_file(const std::filesystem::path& path);

/// Nothing for a folder, database, workbook or archive without one.
std::optional<Json> description_of(const std::filesystem::path& path, Engines& engines);

/// `read_warehouse`, with any engine that it needs for itself.
Source read_warehouse(const std::filesystem::path& path, Dictionary& dictionary, Purpose purpose);

}  // namespace starmerge
