#pragma once

#include <vector>

#include "tools/formats/format.hpp"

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

}  // namespace starmerge
