#include <tuple>

#include "tools/report/summary/merge_sources.hpp"

namespace starmerge {
namespace {

void find_opposite_orders(const Log<Code>& log, Findings& findings) {
  std::set<std::pair<Levels, Levels>> seen;
  for (const auto& [left, right] : log.opposite_orders) {
    if (seen.emplace(left, right).second)
      findings.push_back({{}, found::UnmergedHierarchies{left, right}});
  }
}

void find_unsupported_orders(const std::vector<DiscoveredOrder>& orders, Findings& findings) {
  // One order can be found by several joins, and any of them may support it.
  std::set<std::tuple<std::string, std::string, Step>> passed;
  for (const auto& [order, is_used] : orders) {
    if (order.support > 0) passed.emplace(order.left, order.right, order.step);
  }
  for (const auto& [order, is_used] : orders) {
    if (!is_used || !passed.emplace(order.left, order.right, order.step).second) continue;
    findings.push_back(
        {{.table = order.left}, found::UnsupportedOrder{order.step}, Remedy::raise_min_support});
  }
}

}  // namespace

Findings find_in_result(const MergeRun& run, const std::vector<DiscoveredOrder>& orders) {
  Findings findings;
  find_opposite_orders(run.log, findings);
  find_unsupported_orders(orders, findings);
  find_ambiguous_values(run, findings);
  for (std::size_t i = 0; i < run.statistics.size(); ++i) {
    if (const std::size_t rows = run.statistics[i].repeated_rows; rows > 0)
      findings.push_back({{.table = run.merged.facts[i].name}, found::RepeatedKeys{rows}});
  }
  find_dangling_keys(run, findings);
  return findings;
}

}  // namespace starmerge
