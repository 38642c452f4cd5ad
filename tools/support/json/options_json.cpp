#include "tools/support/json/options_json.hpp"

#include "model/refusal.hpp"
#include "tools/support/text/wording.hpp"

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

/// The list `key`, whose entries are two names each.
template <class Pairs>
Pairs pairs_in(const JsonObject& object, const char* key) {
  Pairs pairs;
  for (const Json& pair : object.list_or_none(key)) {
    const auto names = as_texts(pair, object.place_of(key));
    if (names.size() != 2) {
      throw Refusal(object.place_of(key), "an entry is not a pair of names",
                    R"(Write each as ["a", "b"])");
    }
    pairs.insert({names[0], names[1]});
  }
  return pairs;
}

template <class Pairs>
Json pairs_json(const Pairs& pairs) {
  Json json = Json::array();
  for (const auto& [a, b] : pairs) json.push_back(Json::array({a, b}));
  return json;
}

std::map<Step, std::size_t> min_donors_in(const JsonObject& object) {
  const std::string place = object.place_of("min_donors");
  std::map<Step, std::size_t> all;
  for (const Json& entry : object.list_or_none("min_donors")) {
    if (as_list(entry, place).size() != 3 ||
        !(entry[2].is_null() || entry[2].is_number_unsigned())) {
      throw Refusal(place, "an entry is not two attributes and a count",
                    R"(Write each as ["lower", "upper", 3], or with null for never)");
    }
    std::size_t& least = all[{as_text(entry[0], place), as_text(entry[1], place)}];
    least = std::max(least, entry[2].is_null() ? never_enough : entry[2].get<std::size_t>());
  }
  return all;
}

}  // namespace

Json to_json(const Options& options) {
  Json json = Json::object();
  if (options.on_conflict != Options{}.on_conflict) {
    json["on_conflict"] = name_of(options.on_conflict);
  }
  if (options.min_support != 0) json["min_support"] = options.min_support;
  if (options.keep_hierarchies) json["keep_hierarchies"] = true;
  if (!options.never_below.empty()) json["never_below"] = pairs_json(options.never_below);
  for (const auto& [step, least] : options.min_donors) {
    json["min_donors"].push_back(
        Json::array({step.lower, step.upper, least == never_enough ? Json() : Json(least)}));
  }
  if (!options.within.empty()) json["within"] = pairs_json(options.within);
  if (options.ragged) json["ragged"] = true;
  if (options.fuse) json["fuse"] = pairs_json(*options.fuse);
  return json;
}

Options options_from_json(const Json& json, const std::string& place) {
  const JsonObject object(json, place, option_names);
  Options options;
  if (object.find("on_conflict") != nullptr) {
    options.on_conflict = policy_named(object.text("on_conflict"), object.place_of("on_conflict"));
  }
  options.min_support = object.count_or("min_support", 0);
  options.keep_hierarchies = object.flag_or("keep_hierarchies", false);
  options.never_below = pairs_in<Steps>(object, "never_below");
  options.min_donors = min_donors_in(object);
  options.within = pairs_in<Steps>(object, "within");
  options.ragged = object.flag_or("ragged", false);
  if (object.find("fuse") != nullptr) options.fuse = pairs_in<FactPairs>(object, "fuse");
  return options;
}

}  // namespace starmerge
