#include "tools/audit/merge_sources.hpp"
#include "tools/system/parallel.hpp"
#include "tools/warehouses/all_rows.hpp"

namespace starmerge {
namespace {

struct InputLink {
  const Warehouse<Code>& side;
  const Fact<Code>& fact;
  const Link& link;
};

CellCounts keys_without_a_row(const MergeRun& run, const InputLink& input,
                              const Dimension<Code>& dimension) {
  if (run.counted != nullptr) {
    return run.counted->keys_without_a_row.at(
        {&input.side == &run.left, input.fact.name, input.link.column});
  }
  const CellSet<Code> ids = values_in(dimension.table[dimension.id]);
  // Most ids are small whole numbers, for which a bit is far quicker to find.
  std::vector<bool> is_small_id(4 * ids.size());
  const auto is_small = [&](Code id) {
    return id.is_packed() && id.scale() == 0 && id.digits() < is_small_id.size();
  };
  for (const Code id : ids) {
    if (is_small(id)) is_small_id[id.digits()] = true;
  }
  return count_cells_where(input.fact.table[input.link.column], [&](Code key) {
    return is_small(key) ? !is_small_id[key.digits()] : !ids.contains(key);
  });
}

std::optional<Finding> dangling_keys(const MergeRun& run, const InputLink& input) {
  const auto& [side, fact, link] = input;
  const auto& dimension = *find_by_name(side.dimensions, link.dimension);
  const auto missing = keys_without_a_row(run, input, dimension);
  if (missing.empty()) return {};
  const CellSet<Code> ids = values_in(find_by_id(run.merged, dimension.id)->table[dimension.id]);
  found::DanglingKeys keys{link.column, dimension.name, run.dictionary.text(missing[0].first), 0,
                           0};
  for (const auto& [key, rows] : missing) {
    keys.in_input += rows;
    if (ids.contains(key)) continue;
    if (keys.in_result == 0) keys.example = run.dictionary.text(key);
    keys.in_result += rows;
  }
  return Finding{
      {.table = fact.name, .sides = &side == &run.left ? Place::Sides::left : Place::Sides::right},
      keys};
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
