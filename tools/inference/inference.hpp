#pragma once

#include <string>
#include <vector>

#include "model/dictionary.hpp"
#include "model/warehouse.hpp"
#include "tools/formats/format.hpp"
#include "tools/formats/json/json.hpp"

namespace starmerge {

/// A column that holds ids of another table, which is given by its position.
struct KeyReference {
  Attribute column;
  std::size_t target;
};

struct TableKeys {
  /// Empty when no single column identifies the rows.
  Attribute id;
  std::vector<KeyReference> references;
};

/// Each table's id and references: as declared, or else as the names and values suggest.
std::vector<TableKeys> infer_keys(const std::vector<BareTable>& tables);

/// The dimension with the hierarchies, and the weak attributes of levels, that its rows bear out
/// well. docs/init.md has the thresholds.
Dimension<Code> with_inferred_hierarchies(Dimension<Code> dimension, const Dictionary& dictionary);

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
