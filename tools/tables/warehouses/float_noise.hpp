#pragma once

#include "tools/tables/warehouses/read_warehouse.hpp"

namespace starmerge {

/// One program prints a double as `3.3000000000000003`, and another as `3.3`. Where the two sides'
/// measures spell a number differently only beyond 15 digits, this gives it those 15 on both. The
/// facts must lie in a store.
void remove_float_noise(Source& left, Source& right, Dictionary& dictionary, Findings& findings);

}  // namespace starmerge
