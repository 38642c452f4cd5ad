#pragma once

#include "tools/tables/postgresql/database_schema.hpp"
#include "tools/tables/seal.hpp"

// What `--force` may drop from a schema, and what it hands on.

namespace starmerge {

/// The tables of an earlier result, if any. Refuses a schema that holds other relations, or where
/// anything was attached to one of them. It reads no rows.
Levels earlier_tables(const DatabaseSchema& schema);

/// Refuses unless each of these has the columns, keys and cells that starmerge wrote.
void require_as_written(const DatabaseSchema& schema, const Levels& tables);

/// Records that for all tables, beside the description. `checksums` are those known already.
void seal_schema(const DatabaseSchema& schema, const Seal& checksums);

/// They give a new table of that name, without any rights, the owner and the rights of this one.
/// There are none if it is this user's, and nobody has set any.
std::vector<std::string> statements_that_restore_rights(const DatabaseSchema& schema,
                                                        const std::string& table);
void revoke_all_rights(const DatabaseSchema& schema, const std::string& table);

}  // namespace starmerge
