#pragma once

#include "tools/stores/engines/engines.hpp"
#include "tools/stores/statistics.hpp"
#include "tools/tables/warehouses/source.hpp"

namespace starmerge {

/// Reads the result at `path` as a later merge would, and gives a fault for each table that is not
/// as `meant`. A fact that has no rows there, since an engine holds them, must have the number of
/// rows and the totals of its `statistics`. One without statistics is not read.
std::vector<std::string> faults_in_written(const std::filesystem::path& path, const Source& meant,
                                           const std::vector<FactStatistics>& statistics,
                                           const Dictionary& dictionary, Engines& engines);

}  // namespace starmerge
