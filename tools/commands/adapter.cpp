#include <iostream>
#include <memory>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "model/refusal.hpp"
#include "tools/commands/command.hpp"
#include "tools/conformance/protocol.hpp"

namespace starmerge {
namespace {

struct AdapterRequest {
  std::string variant;
  bool list_variants = false;
};

Exit list_variants(bool json) {
  Json all;
  for (const Fault fault : all_faults) {
    all[std::string(name_of(fault))] = description_of(fault);
    if (!json) fmt::print("{:<27}{}\n", name_of(fault), description_of(fault));
  }
  if (json) print_json(all);
  return Exit::ok;
}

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

}  // namespace

Action define_adapter(CLI::App& command) {
  auto request = std::make_shared<AdapterRequest>();
  command.description("Answer one request of the adapter protocol, as the reference");
  command.add_option("--variant", request->variant, "Answer with this fault")->type_name("NAME");
  command.add_flag("--list-variants", request->list_variants, "List the faulty variants");
  command.footer(R"(Examples:
  starmerge adapter < request.json
  starmerge fuzz -- starmerge adapter --variant first-donor-wins)");
  return [request](bool json) { return run_adapter(*request, json); };
}

}  // namespace starmerge
