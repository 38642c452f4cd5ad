#include "tools/conformance/protocol.hpp"

#include "proptests/faulty/merge_with_fault.hpp"
#include "tools/support/json/options_json.hpp"
#include "tools/tables/warehouses/inline_warehouse.hpp"

namespace starmerge {
namespace {

bool has_unknown_option(const Json& request) {
  const Json options = request.value("options", Json::object());
  for (auto option = options.begin(); options.is_object() && option != options.end(); ++option) {
    if (!has_level(option_names, option.key())) return true;
  }
  return false;
}

template <class Item>
const Item& the_only(const std::vector<Item>& items, const std::string& what) {
  if (items.size() == 1) return items.front();
  throw Refusal("request", "this operation takes one " + what + " a side", "Give exactly one");
}

Json answer_parameters(const JsonObject& request) {
  Steps dependencies;
  for (const Json& pair : request.list("dependencies")) {
    const auto ends = as_texts(pair, request.place_of("dependencies"));
    if (ends.size() != 2)
      throw Refusal("request", "a dependency is no pair", "Give [lower, upper]");
    dependencies.insert({ends[0], ends[1]});
  }
  return {{"hierarchies", merge_parameters(dependencies)}};
}

Json answer_hierarchies(const Dimension<Code>& left, const Dimension<Code>& right,
                        const Options& options) {
  const Levels& h1 = the_only(left.hierarchies, "hierarchy").levels;
  const Levels& h2 = the_only(right.hierarchies, "hierarchy").levels;
  const auto kept = admissible(discover(left, right, options), united(steps_of(h1), steps_of(h2)),
                               options.never_below);
  const MergedLevels results = merge_hierarchies(h1, h2, kept);
  return {{"left", results.left}, {"right", results.right}};
}

}  // namespace

int exit_code_for(const Json& line) {
  if (line.contains("refused")) return exit_refused;
  return line.contains("skipped") ? exit_skipped : 0;
}

std::string operation_of(const Json& request) {
  const auto named = request.find("operation");
  return named == request.end() ? "merge_stars" : as_text(*named, "request, operation");
}

bool replies_with_warehouse(const std::string& operation) {
  return operation == "merge_stars" || operation == "merge_dimensions";
}

RequestInputs inputs_of(const Json& request, Dictionary& dictionary) {
  const auto side = [&](const char* key) {
    return warehouse_from_json(request.value(key, Json()), dictionary, Purpose::input, key);
  };
  Warehouse<Code> left = side("left");
  Warehouse<Code> right = side("right");
  return {std::move(left), std::move(right),
          options_from_json(request.value("options", Json::object()), "options")};
}

Json to_request(const RequestInputs& inputs, const Dictionary& dictionary) {
  Json request{{"format", 1},
               {"left", to_json(inputs.left, dictionary)},
               {"right", to_json(inputs.right, dictionary)}};
  if (inputs.options != Options{}) request["options"] = to_json(inputs.options);
  return request;
}

Json plainest_request(const std::string& operation) {
  Json request{{"format", 1}, {"dependencies", Json::parse(R"([["shop", "city"]])")}};
  if (operation != "merge_parameters") {
    const Table<Code> table{{{"shop", {}}}};
    const Warehouse<Code> star{"Shops",
                               {{"Shop", "shop", table, {{"H1", {"shop"}}}}},
                               {{"Sales", table, {{"shop", "Shop"}}}}};
    request = to_request({star, star, {}}, Dictionary());
  }
  if (operation != "merge_stars") request["operation"] = operation;
  return request;
}

Merged<Code> merged_by(const std::string& operation, const RequestInputs& inputs,
                       Dictionary& dictionary) {
  const auto& [left, right, options] = inputs;
  ExactArithmetic numbers(dictionary);
  if (operation == "merge_stars") return merge_star(left, right, options, numbers);
  Merged<Code> merged{{left.name}, {}};
  auto& dimensions = merged.warehouse.dimensions;
  for (auto& dimension :
       finished(merge_dimensions(the_only(left.dimensions, "dimension"),
                                 the_only(right.dimensions, "dimension"), options, merged.log))) {
    dimension.name = unused_name(dimensions, dimension.name);
    dimensions.push_back(std::move(dimension));
  }
  return merged;
}

std::optional<Json> answer(const Json& request, std::optional<Fault> fault,
                           const MergeStars& merge_stars) {
  const JsonObject top(request, "request",
                       {"format", "operation", "left", "right", "options", "dependencies"});
  if (top.at("format") != 1)
    throw Refusal(top.place_of("format"), "this version is unknown", "Use 1");
  const std::string operation = operation_of(request);
  if (has_unknown_option(request) || (fault && operation != "merge_stars")) return std::nullopt;
  if (operation == "merge_parameters") return answer_parameters(top);
  if (!has_level(all_operations(), operation)) return std::nullopt;

  Dictionary dictionary;
  const RequestInputs inputs = inputs_of(request, dictionary);
  const auto& [left, right, options] = inputs;
  if (operation == "merge_hierarchies") {
    return answer_hierarchies(the_only(left.dimensions, "dimension"),
                              the_only(right.dimensions, "dimension"), options);
  }
  const auto [merged, log] = merge_stars && operation == "merge_stars"
                                 ? merge_stars(inputs, dictionary)
                                 : merged_by(operation, inputs, dictionary);
  if (options.on_conflict == OnConflict::fail && log.has_conflicts()) throw conflict_refusal();
  return to_json(fault ? merge_with_fault(*fault, left, right, options, dictionary) : merged,
                 dictionary);
}

}  // namespace starmerge
