#pragma once

#include <memory>
#include <optional>
#include <string>

#include "invariants/violation.hpp"
#include "model/dictionary.hpp"
#include "model/options.hpp"
#include "tools/report/summary/diagnosis.hpp"
#include "tools/support/json/json.hpp"

namespace starmerge {

/// A failure to show. One that has no inputs needs only a title and a detail.
struct Counterexample {
  std::string title{};
  /// Spells the cells of all four warehouses. Null when there are no inputs.
  std::shared_ptr<const Dictionary> dictionary{};
  Warehouse<Code> left{};
  Warehouse<Code> right{};
  Options options{};
  std::optional<Warehouse<Code>> expected{};
  /// The result under test, which witnesses call `Side::merged`.
  std::optional<Warehouse<Code>> actual{};
  /// The right answer is a refusal.
  bool refused = false;
  Violations violations{};
  /// What else happened: a crash, its standard error, a time-out. It may have several lines.
  std::string detail{};
  /// A command that shows the failure again.
  std::string replay{};
  std::optional<Diagnosis> diagnosis{};
  /// The request and any `expected` reply, if the case came as a fixture. It may be of any
  /// operation, and need not be valid.
  std::optional<Json> fixture{};
  /// The inputs are the state that one stage starts from, and the results are that stage's.
  bool is_of_stage = false;
  /// A dimension with this id only makes the sides pair, and is shown only if it is at fault.
  Attribute helper_id{};
  /// The name and the statement of `Law::own`.
  std::optional<std::pair<std::string, std::string>> own_law{};
};

}  // namespace starmerge
