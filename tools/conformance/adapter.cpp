#include <iostream>

#include <fmt/format.h>

#include "model/refusal.hpp"
#include "tools/conformance/protocol.hpp"
#include "tools/conformance/runs.hpp"

namespace starmerge {
namespace {

Exit list_variants(bool json) {
  Json all;
  for (const Fault fault : all_faults) {
    all[std::string(name_of(fault))] = description_of(fault);
    if (!json) fmt::print("{:<27}{}\n", name_of(fault), description_of(fault));
  }
  if (json) print_json(all);
  return Exit::ok;
}

}  // namespace

Exit run_adapter(const AdapterRequest& request, bool json) {
  if (request.list_variants) return list_variants(json);
  const std::optional<Fault> fault = fault_named(request.variant);
  if (!request.variant.empty() && !fault) {
    throw Refusal("--variant", "there is none called '" + request.variant + "'",
                  "See --list-variants");
  }
  const std::string text(std::istreambuf_iterator<char>(std::cin), {});
  const std::optional<Json> reply = answer(parse_json(text, "standard input"), fault);
  if (!reply) return Exit::not_offered;
  print_json(*reply);
  return Exit::ok;
}

}  // namespace starmerge
