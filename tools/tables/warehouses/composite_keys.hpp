#pragma once

#include "tools/stores/table_rows.hpp"
#include "tools/support/json/json.hpp"

// The algorithms know ids of one column. So a key of several gets one more, which joins them.
namespace starmerge {

/// The column that `key` names, or the several that it lists. Refuses an empty list.
std::vector<Attribute> key_parts(const JsonObject& owner, std::string_view key);

/// Such as `company+number`.
Attribute joined_name(const std::vector<Attribute>& parts);

/// Adds that column of `joined_cells`, unless there is only one part.
void add_joined_column(Table<Code>& table, const std::vector<Attribute>& parts,
                       Dictionary& dictionary, const std::string& place);

/// The same for a table whose cells are in `rows`.
void add_joined_column(Table<Code>& table, SharedRows& rows, const std::vector<Attribute>& parts,
                       const std::string& place);

}  // namespace starmerge
