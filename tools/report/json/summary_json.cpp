#include "tools/merge/matching/matching_file.hpp"
#include "tools/report/json/json_reports.hpp"
#include "tools/report/summary/verdicts.hpp"
#include "tools/report/wording/doubts.hpp"
#include "tools/report/wording/sentences.hpp"
#include "tools/support/json/options_json.hpp"

namespace starmerge {
namespace {

Json optional_json(const std::optional<std::string>& text) { return text ? Json(*text) : Json(); }

Json table_json(const TableSummary& table) {
  Json json{{"name", table.name},
            {"kind", table.kind == TableKind::fact ? "fact" : "dimension"},
            {"left_name", optional_json(table.left_name)},
            {"right_name", optional_json(table.right_name)},
            {"rows",
             {{"left", table.left},
              {"right", table.right},
              {"shared", table.shared},
              {"merged", table.merged}}},
            {"conflicts", table.conflicts},
            {"attributes", Json::array()}};
  if (const auto& matched = table.matched_on) {
    json["matched_on"] = {{"key", matched->key}};
    if (!matched->witness.empty())
      json["matched_on"]["borne_out_by"] = {{"column", matched->witness},
                                            {"agreeing", matched->agreeing},
                                            {"tested", matched->compared}};
  }
  for (const auto& one : table.attributes) {
    json["attributes"].push_back({{"name", one.name},
                                  {"left", one.left},
                                  {"right", one.right},
                                  {"shared", one.shared},
                                  {"completed", one.completed},
                                  {"displaced", one.displaced},
                                  {"merged", one.merged}});
  }
  if (table.kind == TableKind::dimension) {
    json["gained"] = table.gained;
    json["pruned"] = table.pruned;
    json["pruned_empty"] = table.pruned_empty;
    return json;
  }
  json["totals"] = Json::array();
  for (const auto& one : table.totals) {
    json["totals"].push_back({{"name", one.name},
                              {"left", optional_json(one.left)},
                              {"right", optional_json(one.right)},
                              {"merged", one.merged}});
  }
  return json;
}

Json order_json(const DiscoveredOrder& order) {
  const Discovery& found = order.discovery;
  return {{"lower", found.step.lower},    {"upper", found.step.upper},
          {"left_dimension", found.left}, {"right_dimension", found.right},
          {"joined_on", found.joined_on}, {"support", found.support},
          {"used", order.is_used}};
}

}  // namespace

Json doubts_json(const Doubts& doubts) {
  Json all = Json::array();
  for (const Doubt& one : doubts) {
    Json answers = Json::array();
    for (const auto& [text, entries] : one.answers)
      answers.push_back(
          {{"number", answers.size() + 1}, {"answer", text}, {"entries", lists_of(entries)}});
    all.push_back({{"premise", concern_of(one)},
                   {"table", one.table},
                   {"what", one.what},
                   {"rows", one.rows},
                   {"question", question_of(one)},
                   {"answers", std::move(answers)},
                   {"remedy", remedy_of(one)}});
  }
  return all;
}

Json account_json(const std::vector<std::string>& faults) {
  return {{"balances", faults.empty()}, {"faults", faults}};
}

Json to_json(const MergeSummary& summary) {
  Json json{{"format", 1},
            {"doubts", doubts_json(summary.doubts)},
            {"shape", summary.is_star ? "star" : "constellation"},
            {"options", to_json(summary.options)},
            {"conflicts", summary.conflicts},
            {"completions", summary.completions},
            {"tables", Json::array()},
            {"facts", sentences(summary.pairings)},
            {"discovered_orders", Json::array()},
            {"warnings", sentences(summary.findings)},
            {"laws", nullptr},
            {"account", summary.verdicts ? account_json({}) : Json()}};
  for (const auto& table : summary.tables) json["tables"].push_back(table_json(table));
  for (const auto& order : summary.orders) json["discovered_orders"].push_back(order_json(order));
  if (summary.verdicts) {
    for (const Law law : single_run_laws) {
      json["laws"][std::string(name_of(law))] = name_of(summary.verdicts->of(law));
    }
  }
  if (!summary.matching.is_null()) json["matching"] = summary.matching;
  return json;
}

}  // namespace starmerge
