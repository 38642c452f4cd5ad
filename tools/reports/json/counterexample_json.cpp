#include <fmt/format.h>

#include "tools/audit/breaches.hpp"
#include "tools/audit/verdicts.hpp"
#include "tools/formats/json/options_json.hpp"
#include "tools/reports/json/json_reports.hpp"
#include "tools/text/wording.hpp"
#include "tools/warehouses/inline_warehouse.hpp"

namespace starmerge {
namespace {

constexpr std::size_t max_breaches_in_json = 1000;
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

Json breach_json(const Breach& breach) {
  const Violation& violation = *breach.violation;
  Json json{{"law", name_of(violation.law)},
            {"statement", statement_of(violation.law)},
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
    for (const auto& breach : broken.breaches) json["violations"].push_back(breach_json(breach));
  }
  if (counterexample.refused) json["refused"] = true;
  if (!counterexample.detail.empty()) json["detail"] = counterexample.detail;
  if (!counterexample.replay.empty()) json["replay"] = counterexample.replay;
  return json;
}

bool fits_in_fixture(const Counterexample& counterexample) {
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
  return has_inputs(counterexample) && bytes <= max_fixture_bytes;
}

Json to_fixture(const Counterexample& counterexample) {
  const Dictionary& dictionary = *counterexample.dictionary;
  Json json{{"format", 1},
            {"about", fmt::format("{}{}", fixture_signature,
                                  printable(shortened(counterexample.title, 400)))},
            {"left", to_json(counterexample.left, dictionary)},
            {"right", to_json(counterexample.right, dictionary)},
            {"options", to_json(counterexample.options)}};
  if (counterexample.refused) {
    json["refused"] = true;
  } else if (counterexample.expected) {
    json["expected"] = to_json(*counterexample.expected, dictionary);
  }
  return json;
}

Json check_json(const Counterexample& checked, bool exact) {
  Json laws;
  for (const Law law : checked_laws(exact)) {
    laws[std::string(name_of(law))] = !breaks(checked.violations, law);
  }
  return {{"holds", checked.violations.empty()},
          {"laws", laws},
          {"violations", to_json(checked)["violations"]}};
}

}  // namespace starmerge
