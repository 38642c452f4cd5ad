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
  Findings decisions{};
  Findings suggestions{};
  /// The same as a matching file.
  Json file = Json::object();
  Findings findings{};
  /// Why the two must not be merged as they are: a pairing is ambiguous, or ids collide.
  std::optional<Finding> obstacle{};
};

/// The step before the six algorithms: matches, applies business keys, and renames. `matching` is
/// `auto`, `exact` or the path of a matching file.
Plan make_plan(Source left, Source right, const std::string& matching, const Options& options,
               Dictionary& dictionary);

/// Ids and degenerate keys that would meet only if their columns were declared as dates or
/// integers, such as `007` and `7`. Tables pair by their columns' names, so call it after matching.
Findings find_id_spellings(const Warehouse<Code>& left, const Warehouse<Code>& right,
                           const Dictionary& dictionary);

}  // namespace starmerge
