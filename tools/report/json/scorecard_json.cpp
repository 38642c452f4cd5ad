#include "model/refusal.hpp"
#include "tools/report/json/json_reports.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

Json counts_json(const CaseCounts& counts) {
  Json json;
  for (const CaseStatus status : case_statuses)
    json[std::string(name_of(status))] = counts.of(status);
  json["known_failures"] = counts.known_failures;
  return json;
}

/// All keys that the object has, so that a result of a later version still opens.
JsonObject lenient(const Json& json, const std::string& place) {
  std::vector<std::string> keys;
  for (const auto& [key, value] : as_object(json, place)) keys.push_back(key);
  return {json, place, keys};
}

ScoredCase case_in(const JsonObject& json) {
  const std::string name = json.text("status");
  const auto* status =
      std::ranges::find(case_statuses, name, [](CaseStatus one) { return name_of(one); });
  if (status == case_statuses.end()) {
    throw Refusal(json.place(), "there is no status " + in_quotes(name), "Run conform again");
  }
  return {{*status, json.text_or("reason", "")},
          json.text("id"),
          json.text_or("section", ""),
          json.flag_or("known", false)};
}

}  // namespace

Json to_json(const Scorecard& card) {
  Json json{
      {"conforms", card.conformance() != Conformance::failing},
      {"conformance", name_of(card.conformance())},
      {"implementation", card.implementation},
      {"suite",
       {{"version", card.suite_version}, {"hash", card.suite_hash}, {"cases", card.suite_size}}},
      {"laws_only", card.laws_only}};
  json.update(counts_json(card.counts()));
  for (const auto& [section, counts] : card.sections())
    json["sections"][section] = counts_json(counts);
  for (const ScoredCase& one : card.cases) {
    Json& entry = json["cases"].emplace_back(
        Json{{"id", one.id}, {"section", one.section}, {"status", name_of(one.status)}});
    if (!one.reason.empty()) entry["reason"] = one.reason;
    if (one.is_bad())
      entry.update({{"known", one.is_known}, {"counterexample", to_json(one.counterexample)}});
  }
  return json;
}

Scorecard read_scorecard(const std::filesystem::path& file) {
  const Json json = read_json(file);
  if (!json.contains("conforms") || !json.contains("cases")) {
    throw Refusal(file.string(), "it is no result of conform",
                  "Save one with `starmerge conform --json`");
  }
  const JsonObject top = lenient(json, file.string());
  const Json suite_json = json.value("suite", Json::object());
  const JsonObject suite = lenient(suite_json, top.place_of("suite"));
  Scorecard card{top.text_or("implementation", file.stem()), suite.text_or("version", ""),
                 suite.text_or("hash", ""), suite.count_or("cases", 0),
                 top.flag_or("laws_only", false)};
  for (const Json& one : top.list("cases")) {
    card.cases.push_back(case_in(lenient(one, top.place_of("cases"))));
  }
  return card;
}

}  // namespace starmerge
