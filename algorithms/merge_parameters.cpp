#include "algorithms/merge_parameters.hpp"

#include <algorithm>
#include <map>

#include "model/options.hpp"
#include "model/refusal.hpp"

namespace starmerge {
namespace {

/// The steps that no longer path implies.
Steps reduced(const Steps& steps) {
  std::map<Attribute, std::set<Attribute>> reach;
  for (const auto& [lower, upper] : steps) {
    if (!reach.contains(upper)) reach[upper] = above(steps, upper);
    if (reach[upper].contains(lower)) {
      throw Refusal("level '" + lower + "'", "it lies on a cycle", "Remove a step of the cycle");
    }
  }
  Steps direct = steps;
  for (const auto& [lower, middle] : steps) {
    for (const auto& upper : reach[middle]) direct.erase({lower, upper});
  }
  return direct;
}

std::size_t count_paths(const Steps& steps, const Attribute& from,
                        std::map<Attribute, std::size_t>& known) {
  if (known.contains(from)) return known[from];
  std::size_t count = 0;
  for (const auto& next : directly_above(steps, from)) count += count_paths(steps, next, known);
  require_few_hierarchies(count, from);
  return known[from] = std::max<std::size_t>(count, 1);
}

void add_paths(const Steps& steps, Levels& path, std::vector<Levels>& paths) {
  const auto uppers = directly_above(steps, path.back());
  if (uppers.empty()) paths.push_back(path);
  for (const auto& next : uppers) {
    path.push_back(next);
    add_paths(steps, path, paths);
    path.pop_back();
  }
}

}  // namespace

void require_few_hierarchies(std::size_t count, const Attribute& level) {
  if (count <= max_hierarchies) return;
  throw Refusal("level '" + level + "'",
                "merging would build more than " + std::to_string(max_hierarchies) +
                    " hierarchies through it",
                "Declare how the two sides' levels are ordered, or split the hierarchies");
}

std::vector<Levels> merge_parameters(const Steps& dependencies) {
  const Steps steps = reduced(dependencies);
  std::set<Attribute> lowest;
  for (const auto& step : steps) lowest.insert(step.lower);
  for (const auto& step : steps) lowest.erase(step.upper);

  std::map<Attribute, std::size_t> known;
  std::size_t count = 0;
  for (const auto& level : lowest) {
    count += count_paths(steps, level, known);
    require_few_hierarchies(count, level);
  }

  std::vector<Levels> paths;
  for (const auto& level : lowest) {
    Levels path{level};
    add_paths(steps, path, paths);
  }
  return paths;
}

}  // namespace starmerge
