#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/options.hpp"
#include "tools/formats/json/json.hpp"
#include "tools/planning/renaming.hpp"
#include "tools/warehouses/read_warehouse.hpp"

namespace starmerge {

/// All that was decided: two warehouses in which attributes match exactly when their names are
/// equal, and the options of their merge. Nothing is guessed after this.
struct Plan {
  Warehouse<Code> left;
  Warehouse<Code> right;
  Options options{};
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
Plan make_plan(Source left, Source right, const std::string& matching, const Options& options,
               Dictionary& dictionary);

}  // namespace starmerge
