#pragma once

#include "tools/tables/format.hpp"

namespace starmerge {

/// The sheets and named tables of an `.xlsx` workbook. It is only read.
const Format& excel_format();

}  // namespace starmerge
