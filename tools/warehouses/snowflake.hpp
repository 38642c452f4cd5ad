#pragma once

#include "tools/warehouses/table_loader.hpp"

namespace starmerge {

/// The columns from which the dimension's `snowflake` leads to further tables.
std::vector<Attribute> snowflake_columns(const JsonObject& dimension);

/// Adds the columns of each of those tables to `loaded`, in the order given, so that one may lead
/// on from another. A row that finds no partner keeps empty cells, with a warning.
void flatten_snowflake(LoadedTable& loaded, const JsonObject& dimension, const ColumnRoles& roles,
                       TableLoader& loader, const Dictionary& dictionary, Findings& findings);

}  // namespace starmerge
