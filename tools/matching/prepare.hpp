#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/files/json.hpp"
#include "tools/files/read_warehouse.hpp"
#include "tools/matching/renaming.hpp"

namespace starmerge {

/// Two warehouses in which attributes match exactly when their names are equal.
struct Prepared {
  Warehouse<Code> left;
  Warehouse<Code> right;
  Steps never_below{};
  /// For `restore` and `disguise`.
  std::vector<ShownNames> names{};
  /// What was matched other than by equal names, and why.
  std::vector<std::string> notes{};
  std::vector<std::string> suggestions{};
  std::vector<std::string> warnings{};
  /// The same as a matching file.
  Json file = Json::object();
  /// Why the two must not be merged as they are: a pairing is ambiguous, or ids collide.
  std::optional<Refusal> obstacle{};
};

/// The step before the six algorithms: matches, applies business keys, and renames. `matching` is
/// `auto`, `exact` or the path of a matching file.
Prepared prepare(Source left, Source right, const std::string& matching, Dictionary& dictionary);

}  // namespace starmerge
