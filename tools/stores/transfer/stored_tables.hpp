#pragma once

#include "tools/stores/engines/helper_engine.hpp"
#include "tools/tables/format.hpp"

namespace starmerge {

/// `TableSource::read` for a table that lies in an engine.
LoadedTable read_stored(const SqlTable& rows, const std::vector<StoredColumn>& columns,
                        const std::string& place, const TableQuery& query);

/// Gives each text the spelling that it would have in a tidied text file.
void compose_accents(Table<Code>& table, Dictionary& dictionary);

}  // namespace starmerge
