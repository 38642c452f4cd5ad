#pragma once

#include <optional>

#include "model/dictionary.hpp"
#include "tools/formats/format.hpp"
#include "tools/formats/sqlite/database.hpp"
#include "tools/formats/table_settings.hpp"

namespace starmerge {

/// Reads the table or view that the settings name; failing that, the one called `owner`, or the
/// only one. Cells are exact. `known` are the names that the description gives to columns.
LoadedTable read_sqlite_table(Database& database, const TableSettings& settings,
                              const std::string& owner, const std::vector<Attribute>& known,
                              Dictionary& dictionary, Findings& warnings);

/// The first column of a query's rows.
std::vector<std::string> first_column(Database& database, const std::string& sql);

/// The JSON in a database that starmerge wrote.
std::optional<std::string> stored_description(Database& database);

}  // namespace starmerge
