#pragma once

#include "tools/stores/engines/engine.hpp"
#include "tools/stores/statistics.hpp"

namespace starmerge {

struct TableTally {
  std::size_t rows = 0;
  std::vector<ColumnTally> columns{};
};

/// Counts each column's cells, and adds up its numbers exactly, however long they are.
TableTally tally_of(const SqlTable& table);

/// How many rows meet the condition, as an aggregate.
std::string count_of_rows(const std::string& condition);

}  // namespace starmerge
