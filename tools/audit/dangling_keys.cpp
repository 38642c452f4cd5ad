#include "model/cell_map.hpp"
#include "tools/audit/merge_sources.hpp"
#include "tools/system/parallel.hpp"

namespace starmerge {
namespace {

struct InputLink {
  const Warehouse<Code>& side;
  const Fact<Code>& fact;
  const Link& link;
};

std::vector<Code> keys_without_a_row(const std::vector<Code>& keys,
                                     const Dimension<Code>& dimension) {
  const CellSet<Code> ids = values_in(dimension.table[dimension.id]);
  std::vector<Code> missing;
  // Neighbouring rows often have one key.
  Code last_found{};
  for (const Code key : keys) {
    if (key == last_found || key.empty()) continue;
    if (ids.contains(key)) {
      last_found = key;
    } else {
      missing.push_back(key);
    }
  }
  return missing;
}

std::optional<Finding> dangling_keys(const MergeRun& run, const InputLink& input) {
  const auto& [side, fact, link] = input;
  const auto& dimension = *find_by_name(side.dimensions, link.dimension);
  const auto in_input = keys_without_a_row(fact.table[link.column], dimension);
  if (in_input.empty()) return {};
  const auto in_result = keys_without_a_row(in_input, *find_by_id(run.merged, dimension.id));
  const std::string example = run.dictionary.text((in_result.empty() ? in_input : in_result)[0]);
  return Finding{
      {.table = fact.name, .sides = &side == &run.left ? Place::Sides::left : Place::Sides::right},
      found::DanglingKeys{link.column, dimension.name, example, in_input.size(), in_result.size()}};
}

}  // namespace

void find_dangling_keys(const MergeRun& run, Findings& findings) {
  std::vector<InputLink> links;
  for (const auto* side : {&run.left, &run.right}) {
    for (const auto& fact : side->facts) {
      for (const auto& link : fact.links) links.push_back({*side, fact, link});
    }
  }
  const auto find = [&](const InputLink& link) { return dangling_keys(run, link); };
  for (const auto& finding : parallel_map(links, find)) {
    if (finding) findings.push_back(*finding);
  }
}

}  // namespace starmerge
