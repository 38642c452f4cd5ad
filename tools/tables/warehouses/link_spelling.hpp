#pragma once

#include "model/cell_map.hpp"
#include "tools/support/json/json.hpp"
#include "tools/tables/values/readings.hpp"
#include "tools/tables/warehouses/source.hpp"

// A link may spell its ids otherwise than the table that it leads to, as `p7` for `P7`.
namespace starmerge {

/// The readings that the `as` of a link names: one for both, or the link's and the id's. Null
/// without an `as`.
Readings link_readings(const JsonObject& link);

/// For each of the `values` that is no id as it is written, but the same as just one under the
/// readings: that id.
CellMap<Code, Code> ids_spelled_otherwise(const std::vector<Code>& values,
                                          const std::vector<Code>& ids, const Readings& readings,
                                          const Dictionary& dictionary);

/// The same as a list, in the order of the `values`.
std::vector<Respelling::Change> changes_in(const std::vector<Code>& values,
                                           CellMap<Code, Code> replacements);

void replace_cells(std::vector<Code>& cells, const CellMap<Code, Code>& replacements);

}  // namespace starmerge
