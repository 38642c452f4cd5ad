#pragma once

#include "tools/formats/format.hpp"

namespace starmerge {

/// Delimited text, one table a file. A warehouse is a folder of them, with `warehouse.json`.
const Format& csv_format();

}  // namespace starmerge
