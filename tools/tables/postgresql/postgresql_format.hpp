#pragma once

#include "tools/tables/format.hpp"

namespace starmerge {

/// A schema of a PostgreSQL database. Its address stands where a file's path would. A result is
/// written in one transaction, with its types and keys.
const Format& postgresql_format();

std::unique_ptr<TableSource> open_postgresql(const std::filesystem::path& address,
                                             Engines& engines);

}  // namespace starmerge
