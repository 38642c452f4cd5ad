#include <fmt/format.h>

#include "tools/report/json/json_reports.hpp"
#include "tools/report/summary/breaches.hpp"
#include "tools/report/summary/verdicts.hpp"
#include "tools/report/wording/conformance.hpp"
#include "tools/support/json/options_json.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/warehouses/inline_warehouse.hpp"

namespace starmerge {
namespace {

constexpr std::size_t max_breaches_in_json = 1000;
constexpr std::size_t max_expected_in_json = 100;
constexpr std::size_t max_fixture_cells = 100'000;
constexpr std::size_t max_fixture_bytes = std::size_t{8} << 20U;

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

Json evidence_json(const Evidence& evidence) {
  const auto& [side, kind, table, row, column] = evidence.at;
  Json json{{"side", label_of(side)}, {"table", table}};
  if (row != no_row) json["row"] = std::size_t{row} + 1;
  for (const auto& [name, text] : evidence.key) json["key"][name] = text_or_null(text);
  if (!column.empty()) json["column"] = column;
  if (evidence.value) json["value"] = text_or_null(*evidence.value);
  return json;
}

Json breach_json(const BrokenLaw& broken, const Breach& breach) {
  const Violation& violation = *breach.violation;
  Json json{{"law", broken.name},
            {"statement", broken.statement},
            {"table", violation.table},
            {"what", violation.what}};
  if (!violation.levels.empty()) json["levels"] = violation.levels;
  json["witnesses"] = Json::array();
  for (std::size_t i = 0; i < breach.evidence.size(); ++i) {
    const char* key = i < violation.witnesses.size() ? "witnesses" : "related";
    json[key].push_back(evidence_json(breach.evidence[i]));
  }
  return json;
}

Json diagnosis_json(const Diagnosis& diagnosis) {
  const auto [stage, section] = words_for(diagnosis.stage);
  Json variants = Json::array();
  Json orders = Json::array();
  Json completions = Json::array();
  for (const Variant& variant : diagnosis.variants) variants.push_back(variant.name);
  for (const auto& [found, is_present] : diagnosis.orders) {
    if (orders.size() == max_expected_in_json) break;
    orders.push_back({{"lower", found.step.lower},
                      {"upper", found.step.upper},
                      {"joined_on", found.joined_on},
                      {"support", found.support},
                      {"in_reply", is_present}});
  }
  for (const ExpectedCompletion& one : diagnosis.completions) {
    if (completions.size() == max_expected_in_json) break;
    completions.push_back({{"table", one.dimension},
                           {"id", one.member},
                           {"column", one.roll_up.upper},
                           {"value", one.value},
                           {"through", one.roll_up.lower},
                           {"donor", one.donor},
                           {"in_reply", one.is_present}});
  }
  return {{"stage", stage},
          {"section", section},
          {"variants", variants},
          {"orders", orders},
          {"completions", completions}};
}

bool has_inputs(const Counterexample& counterexample) {
  const auto has_tables = [](const Warehouse<Code>& side) {
    return !side.dimensions.empty() || !side.facts.empty();
  };
  return counterexample.dictionary &&
         (has_tables(counterexample.left) || has_tables(counterexample.right));
}

}  // namespace

Json to_json(const Counterexample& counterexample) {
  Json json{{"title", counterexample.title}, {"violations", Json::array()}};
  for (const auto& broken :
       broken_laws(counterexample, group_tables(counterexample), max_breaches_in_json)) {
    for (const auto& breach : broken.breaches)
      json["violations"].push_back(breach_json(broken, breach));
  }
  if (counterexample.refused) json["refused"] = true;
  if (counterexample.options != Options{}) json["options"] = to_json(counterexample.options);
  if (!counterexample.detail.empty()) json["detail"] = counterexample.detail;
  if (counterexample.diagnosis) json["diagnosis"] = diagnosis_json(*counterexample.diagnosis);
  if (!counterexample.replay.empty()) json["replay"] = counterexample.replay;
  return json;
}

bool fits_in_fixture(const Counterexample& counterexample) {
  if (counterexample.fixture) return true;
  if (counterexample.is_of_stage) return false;
  std::size_t cells = 0;
  std::size_t bytes = 0;
  Dictionary::Scratch scratch{};
  for (const auto& group : group_tables(counterexample)) {
    for (const auto& exhibit : group) {
      if (exhibit.side == Side::merged) continue;
      for (const auto& column : exhibit.table->columns) {
        cells += column.cells.size();
        if (cells > max_fixture_cells) return false;
        for (const Code cell : column.cells) {
          bytes += counterexample.dictionary->spell(cell, scratch).size();
        }
      }
    }
  }
  const bool has_reply = counterexample.expected || counterexample.refused;
  return has_inputs(counterexample) && has_reply && bytes <= max_fixture_bytes;
}

Json to_fixture(const Counterexample& counterexample) {
  Json json{{"format", 1},
            {"about", fmt::format("{}{}", fixture_signature,
                                  printable(shortened(counterexample.title, 400)))}};
  if (counterexample.fixture) {
    json.update(*counterexample.fixture);
  } else {
    const Dictionary& dictionary = *counterexample.dictionary;
    json["left"] = to_json(counterexample.left, dictionary);
    json["right"] = to_json(counterexample.right, dictionary);
    json["options"] = to_json(counterexample.options);
    if (counterexample.expected && !counterexample.refused) {
      json["expected"] = to_json(*counterexample.expected, dictionary);
    }
  }
  if (counterexample.refused) json["refused"] = true;
  return json;
}

Json check_json(const Counterexample& checked, const Verdicts& verdicts) {
  const auto truth = [](Verdicts::Of verdict) {
    return verdict == Verdicts::Of::undecided ? Json() : Json(verdict == Verdicts::Of::holds);
  };
  Json laws;
  for (const Law law : verdicts.laws()) laws[std::string(name_of(law))] = truth(verdicts.of(law));
  return {{"holds", truth(verdicts.of_all())},
          {"laws", laws},
          {"account", verdicts.imbalances ? account_json(*verdicts.imbalances) : Json()},
          {"violations", to_json(checked)["violations"]}};
}

}  // namespace starmerge
