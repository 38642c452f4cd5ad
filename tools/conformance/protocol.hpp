#pragma once

#include <functional>
#include <optional>
#include <string>

#include "algorithms/merge_star.hpp"
#include "model/dictionary.hpp"
#include "model/options.hpp"
#include "model/warehouse.hpp"
#include "proptests/faulty/faults.hpp"
#include "tools/support/json/json.hpp"

namespace starmerge {

inline constexpr int exit_refused = 2;
inline constexpr int exit_skipped = 4;

/// The whole merge comes first. The cases that `fuzz` makes from a seed depend on this order.
inline Levels all_operations() {
  return {"merge_stars", "merge_dimensions", "merge_hierarchies", "merge_parameters"};
}

/// The exit code that a long-lived adapter's line stands for.
int exit_code_for(const Json& line);

/// `merge_stars` where the request names none.
std::string operation_of(const Json& request);

/// Whether the operation's reply is a warehouse, and not lists of levels.
bool replies_with_warehouse(const std::string& operation);

struct RequestInputs {
  Warehouse<Code> left;
  Warehouse<Code> right;
  Options options;
};

/// Refuses inputs that are not valid.
RequestInputs inputs_of(const Json& request, Dictionary& dictionary);

Json to_request(const RequestInputs& inputs, const Dictionary& dictionary);

/// A valid request with one dimension a side, one level and no rows, or with one dependency.
Json plainest_request(const std::string& operation);

/// The reference's result, for an operation that replies with a warehouse.
Merged<Code> merged_by(const std::string& operation, const RequestInputs& inputs,
                       Dictionary& dictionary);

/// Under the policy `fail`.
inline Refusal conflict_refusal() {
  return {"request", "the sides conflict", "Choose another on_conflict"};
}

/// Stands in for `merged_by` in the operation `merge_stars`.
using MergeStars = std::function<Merged<Code>(const RequestInputs&, Dictionary&)>;

/// The reference's reply, or with a `fault` that variant's; nothing for an operation or option that
/// is not offered. Throws a `Refusal` where the protocol asks for exit 2.
std::optional<Json> answer(const Json& request, std::optional<Fault> fault = std::nullopt,
                           const MergeStars& merge_stars = {});

}  // namespace starmerge
