#include "tools/reports/counterexample.hpp"

#include <fmt/core.h>

#include "tools/files/inline_warehouse.hpp"
#include "tools/reports/findings.hpp"
#include "tools/reports/options_json.hpp"
#include "tools/support/terminal.hpp"

namespace starmerge {
namespace {

constexpr std::size_t max_laws_in_brief = 2;
constexpr std::size_t max_detail_lines = 12;
constexpr std::size_t max_findings_in_json = 1000;
constexpr std::size_t max_fixture_cells = 100'000;
constexpr std::size_t max_fixture_bytes = std::size_t{8} << 20U;

std::string format_broken_law(const BrokenLaw& broken) {
  const auto& [violation, evidence] = broken.findings.front();
  std::string text = fmt::format("  {} is broken. It says: {}\n    {}\n", name_of(broken.law),
                                 statement_of(broken.law), describe(*violation));
  for (const Evidence& one : evidence) {
    if (one.at.row != no_row) text += "      " + describe(one, evidence.front()) + "\n";
  }
  if (broken.count > 1) text += "    " + describe_rest(broken, 1) + "\n";
  return text;
}

std::string format_detail(std::string_view detail) {
  std::string text;
  for (std::size_t lines = 0; !detail.empty(); ++lines) {
    if (lines == max_detail_lines) return text + "  …\n";
    const std::string_view line = detail.substr(0, detail.find('\n'));
    text += "  " + printable(shortened(line, 400)) + "\n";
    detail.remove_prefix(std::min(line.size() + 1, detail.size()));
  }
  return text;
}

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

Json finding_json(const Finding& finding) {
  const Violation& violation = *finding.violation;
  Json json{{"law", name_of(violation.law)},
            {"statement", statement_of(violation.law)},
            {"table", violation.table},
            {"what", violation.what}};
  if (!violation.levels.empty()) json["levels"] = violation.levels;
  json["witnesses"] = Json::array();
  for (std::size_t i = 0; i < finding.evidence.size(); ++i) {
    const char* key = i < violation.witnesses.size() ? "witnesses" : "related";
    json[key].push_back(evidence_json(finding.evidence[i]));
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

std::string format_counterexample(const Counterexample& counterexample) {
  std::string text = printable(shortened(counterexample.title, 400)) + "\n";
  const auto broken = broken_laws(counterexample, group_tables(counterexample), 1);
  std::string others;
  for (std::size_t i = 0; i < broken.size(); ++i) {
    if (i < max_laws_in_brief) {
      text += format_broken_law(broken[i]);
    } else {
      others += fmt::format("{}{}", others.empty() ? "" : ", ", name_of(broken[i].law));
    }
  }
  if (!others.empty()) text += "  Also broken: " + others + "\n";
  if (counterexample.refused) text += "  The right answer is to refuse this input.\n";
  text += format_detail(counterexample.detail);
  if (!counterexample.replay.empty())
    text += "  Replay: " + printable(counterexample.replay) + "\n";
  return text;
}

Json to_json(const Counterexample& counterexample) {
  Json json{{"title", counterexample.title}, {"violations", Json::array()}};
  for (const auto& broken :
       broken_laws(counterexample, group_tables(counterexample), max_findings_in_json)) {
    for (const auto& finding : broken.findings) json["violations"].push_back(finding_json(finding));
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

}  // namespace starmerge
