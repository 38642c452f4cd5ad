#pragma once

#include <string>
#include <utility>
#include <vector>

#include "tools/files/json.hpp"
#include "tools/files/read_warehouse.hpp"

namespace starmerge {

/// Two warehouses in which attributes match exactly when their names are equal.
struct Prepared {
  Warehouse<Code> left;
  Warehouse<Code> right;
  Steps never_below{};
  std::vector<std::string> notes{};
  std::vector<std::string> suggestions{};
  std::vector<std::string> warnings{};
};

/// Only equal names match so far, so nothing is renamed.
inline Prepared prepare(Source left, Source right, const std::string&, Dictionary&) {
  return {std::move(left.warehouse), std::move(right.warehouse)};
}
inline Warehouse<Code> restore(Warehouse<Code> merged, const Prepared&) { return merged; }
inline Warehouse<Code> disguise(Warehouse<Code> result, const Prepared&) { return result; }
inline Json to_json(const Prepared&) { return {}; }

}  // namespace starmerge
