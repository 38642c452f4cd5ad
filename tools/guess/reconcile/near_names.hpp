#pragma once

#include "model/dictionary.hpp"
#include "tools/stores/fact_rows.hpp"

namespace starmerge {

/// The rows that did not fuse, though their names differ in one word at most and the `others` of
/// their cells are equal. There are none unless that is far more common than between rows of one
/// side.
RowPairs rows_with_near_names(const std::array<const Table<Code>*, 2>& tables,
                              const Attribute& name, const Levels& others, const RowPairs& fused,
                              const Dictionary& dictionary);

}  // namespace starmerge
