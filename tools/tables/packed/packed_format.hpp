#pragma once

#include "tools/tables/format.hpp"

namespace starmerge {

/// Text tables in a gzip or ZIP file. It is only read.
const Format& packed_format();

}  // namespace starmerge
