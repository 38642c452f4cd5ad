#include "tools/formats/json/options_json.hpp"

#include "model/refusal.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {
namespace {

OnConflict policy_named(const std::string& name, const std::string& place) {
  std::vector<std::string> known;
  for (const OnConflict policy : conflict_policies) {
    if (name_of(policy) == name) return policy;
    known.emplace_back(name_of(policy));
  }
  throw Refusal(place, "there is no conflict policy " + in_quotes(name), suggest(name, known));
}

}  // namespace

Json to_json(const Options& options) {
  Json json = Json::object();
  if (options.on_conflict != Options{}.on_conflict) {
    json["on_conflict"] = name_of(options.on_conflict);
  }
  if (options.min_support != 0) json["min_support"] = options.min_support;
  if (options.keep_hierarchies) json["keep_hierarchies"] = true;
  for (const auto& [lower, upper] : options.never_below) {
    json["never_below"].push_back(Json::array({lower, upper}));
  }
  return json;
}

Options options_from_json(const Json& json, const std::string& place) {
  const JsonObject object(json, place,
                          {"on_conflict", "min_support", "keep_hierarchies", "never_below"});
  Options options;
  if (object.find("on_conflict") != nullptr) {
    options.on_conflict = policy_named(object.text("on_conflict"), object.place_of("on_conflict"));
  }
  options.min_support = object.count_or("min_support", 0);
  options.keep_hierarchies = object.flag_or("keep_hierarchies", false);
  for (const Json& pair : object.list_or_none("never_below")) {
    const auto names = as_texts(pair, object.place_of("never_below"));
    if (names.size() != 2) {
      throw Refusal(object.place_of("never_below"), "an entry is not a pair of attributes",
                    R"(Write each as ["lower", "upper"])");
    }
    options.never_below.insert({names[0], names[1]});
  }
  return options;
}

}  // namespace starmerge
