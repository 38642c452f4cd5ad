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

Json line_for(const std::string& request, std::optional<Fault> fault) {
  try {
    return answer(parse_json(request, "standard input"), fault)
        .value_or(Json{{"skipped", "the operation or an option is not offered"}});
  } catch (const Refusal& refusal) {
    return {{"refused", refusal.what()}};
  }
}

Exit answer_lines(std::optional<Fault> fault) {
  std::ios::sync_with_stdio(false);
  for (std::string request; std::getline(std::cin, request);) {
    fmt::print("{}\n",
               line_for(request, fault).dump(-1, ' ', false, Json::error_handler_t::replace));
    if (std::fflush(stdout) != 0)
      throw Refusal("standard output", "it cannot be written", "Check where it leads");
  }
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
  if (request.long_lived) return answer_lines(fault);
  const std::string text(std::istreambuf_iterator<char>(std::cin), {});
  const std::optional<Json> reply = answer(parse_json(text, "standard input"), fault);
  if (!reply) return Exit::not_offered;
  print_json(*reply);
  return Exit::ok;
}

}  // namespace starmerge
