#pragma once

#include "tools/stores/fact_store.hpp"

namespace starmerge {

/// Keeps the rows as columns of codes, and merges them by the proved algorithm.
std::unique_ptr<FactStore> memory_store();

}  // namespace starmerge
