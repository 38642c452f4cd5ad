#pragma once

#include <string_view>

#include "proptests/proofs/bounds.hpp"
#include "proptests/proofs/schemas.hpp"

namespace starmerge {

/// Two dimensions of one hierarchy, with a letter for each level.
inline SchemaPair chain_pair(std::string_view left, std::string_view right) {
  const auto side = [&](const std::string& name, std::string_view letters) {
    Levels levels;
    for (const char letter : letters) levels.emplace_back(1, letter);
    Warehouse<Code> warehouse{name, {dimension_schema(name, {levels})}};
    if (left[0] != right[0]) warehouse.dimensions.push_back(anchor_schema());
    return warehouse;
  };
  return {side("Left", left), side("Right", right)};
}

inline Bound chain_bound(std::string_view left, std::string_view right, RowLimits rows) {
  return pair_bound("chains", chain_pair(left, right), rows, {}, default_options());
}

}  // namespace starmerge
