#pragma once

#include <optional>
#include <string>

#include "model/dictionary.hpp"
#include "model/options.hpp"
#include "model/warehouse.hpp"
#include "proptests/faulty/faults.hpp"
#include "tools/formats/json/json.hpp"

namespace starmerge {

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

/// The reference's reply, or with a `fault` that variant's; nothing for an operation or option that
/// is not offered. Throws a `Refusal` where the protocol asks for exit 2.
std::optional<Json> answer(const Json& request, std::optional<Fault> fault = std::nullopt);

}  // namespace starmerge
