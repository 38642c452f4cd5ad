#include <iostream>

#include <fmt/format.h>

#include "model/refusal.hpp"
#include "tools/conformance/engine_merge.hpp"
#include "tools/conformance/runs.hpp"
#include "tools/stores/engines/engines.hpp"
#include "tools/support/text/wording.hpp"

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

using Responder = std::function<std::optional<Json>(const std::string& request)>;

/// A request has a few rows, for which compiling and spreading the work is most of Spark's time.
EngineRequest for_small_tables(EngineRequest request) {
  if (!request.engine.starts_with("spark")) return request;
  request.options.insert(
      request.options.begin(),
      {"spark.sql.shuffle.partitions=1", "spark.sql.adaptive.enabled=false",
       "spark.sql.autoBroadcastJoinThreshold=-1", "spark.sql.codegen.wholeStage=false",
       "spark.sql.codegen.factoryMode=NO_CODEGEN",
       "spark.driver.extraJavaOptions=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"});
  return request;
}

Json line_for(const std::string& request, const Responder& answer_to) {
  try {
    return answer_to(request).value_or(
        Json{{"skipped", "the operation or an option is not offered"}});
  } catch (const EngineLimit& limit) {
    return {{"skipped", limit.what()}};
  } catch (const Refusal& refusal) {
    return {{"refused", refusal.what()}};
  }
}

Exit answer_lines(const Responder& answer_to) {
  std::ios::sync_with_stdio(false);
  for (std::string request; std::getline(std::cin, request);) {
    fmt::print("{}\n",
               line_for(request, answer_to).dump(-1, ' ', false, Json::error_handler_t::replace));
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
  Engines engines(for_small_tables(request.engines));
  MergeStars merge_stars;
  if (Engine* engine = engines.chosen()) {
    engine->check_start(true);
    merge_stars = [&request, engine](const RequestInputs& inputs, Dictionary& dictionary) {
      return merged_in_engine(inputs, dictionary, *engine, !request.no_check);
    };
  }
  const Responder answer_to = [&](const std::string& text) {
    return answer(parse_json(text, "standard input"), fault, merge_stars);
  };
  if (request.long_lived) return answer_lines(answer_to);
  std::optional<Json> reply;
  try {
    reply = answer_to(std::string(std::istreambuf_iterator<char>(std::cin), {}));
  } catch (const EngineLimit& limit) {
    fmt::print(stderr, "{}\n", printable(limit.what()));
  }
  if (!reply) return Exit::not_offered;
  print_json(*reply);
  return Exit::ok;
}

}  // namespace starmerge
