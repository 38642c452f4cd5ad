#include "tools/audit/merge_warnings.hpp"

#include <set>
#include <tuple>

#include <fmt/format.h>

#include "tools/text/wording.hpp"

namespace starmerge {
namespace {

constexpr std::size_t max_warnings_of_a_kind = 8;

std::vector<std::string> opposite_order_warnings(const Log<Code>& log) {
  std::vector<std::string> lines;
  std::set<std::pair<Levels, Levels>> seen;
  for (const auto& [left, right] : log.opposite_orders) {
    if (!seen.emplace(left, right).second) continue;
    lines.push_back(
        fmt::format("the left hierarchy {} and the right hierarchy {} are not merged, because the "
                    "inputs put their levels in opposite orders. Both are kept",
                    chain_of(left), chain_of(right)));
  }
  return lines;
}

std::vector<std::string> support_warnings(const std::vector<DiscoveredOrder>& orders) {
  // One order can be found by several joins, and any of them may support it.
  std::set<std::tuple<std::string, std::string, Step>> settled;
  for (const auto& [found, is_used] : orders) {
    if (found.support > 0) settled.emplace(found.left, found.right, found.step);
  }
  std::vector<std::string> lines;
  for (const auto& [found, is_used] : orders) {
    if (!is_used || !settled.emplace(found.left, found.right, found.step).second) continue;
    lines.push_back(
        fmt::format("{}: the order {} is used with support 0. No row could have refuted it, so it "
                    "may be an accident; --min-support 1 leaves it out",
                    brief_name(found.left), chain_of({found.step.lower, found.step.upper})));
  }
  return lines;
}

std::vector<std::string> repeated_key_warnings(const Log<Code>& log) {
  std::vector<std::string> lines;
  for (const auto& fusion : log.fusions) {
    if (fusion.repeated_rows == 0) continue;
    lines.push_back(fmt::format(
        "{}: {} input rows have a key that is repeated on one side or has an empty "
        "cell. They fuse only where all shared measures agree, and the rest stay separate",
        brief_name(fusion.left), with_commas(fusion.repeated_rows)));
  }
  return lines;
}

}  // namespace

std::vector<std::string> merge_warnings(const MergeRun& run,
                                        const std::vector<DiscoveredOrder>& orders) {
  std::vector<std::string> all;
  const auto add = [&](std::vector<std::string> lines, std::string_view subject) {
    if (const std::size_t count = lines.size(); count > max_warnings_of_a_kind + 1) {
      lines.resize(max_warnings_of_a_kind);
      lines.push_back(fmt::format("there are {} more warnings about {}",
                                  with_commas(count - lines.size()), subject));
    }
    all.insert(all.end(), lines.begin(), lines.end());
  };
  add(opposite_order_warnings(run.log), "opposite orders");
  add(support_warnings(orders), "orders with support 0");
  add(ambiguity_warnings(run), "ambiguous values");
  add(repeated_key_warnings(run.log), "repeated fact keys");
  add(dangling_key_warnings(run), "keys without a dimension row");
  return all;
}

}  // namespace starmerge
