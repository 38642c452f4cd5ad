#pragma once

#include <string>
#include <vector>

#include "tools/formats/format.hpp"
#include "tools/formats/json/json.hpp"

namespace starmerge {

struct Inferred {
  /// A `warehouse.json`.
  Json description;
  /// What it describes. The facts have no tables.
  Warehouse<Code> warehouse;
  Findings findings;
};

/// Proposes a description for bare tables. `sources` has the `table` value for each. With `facts`,
/// it describes only the facts of those names and their dimensions.
Inferred infer_warehouse(const std::string& name, const std::vector<BareTable>& tables,
                         const std::vector<Json>& sources, const std::vector<std::string>& facts,
                         Dictionary& dictionary);

}  // namespace starmerge
