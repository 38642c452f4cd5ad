#pragma once

#include "invariants/specification/02_valid_inputs.hpp"

namespace starmerge::spec {

/// Adds each way to continue `path` until no dependency leaves.
inline void add_paths(const Levels& path, const Graph& graph, Paths& paths, Run& run) {
  std::size_t ways = 0;
  for (const auto& [a, b] : graph) {
    if (a != path.back()) continue;
    run.when("paths branch", ++ways > 1);
    add_paths(join(path, {b}), graph, paths, run);
  }
  if (ways == 0) paths.insert(path);
  require_few(paths, run);
}

/// Algorithm 2.
inline Paths merge_parameters(const Graph& dependencies, Run& run) {
  Graph direct;
  for (const auto& edge : dependencies) {
    if (leads(edge.second, edge.first, dependencies)) {
      throw Refusal("specification, section 3", "there is a cycle", "Change the inputs");
    }
    Graph others = dependencies;
    others.erase(edge);
    if (!run.when("implied step removed", leads(edge.first, edge.second, others))) {
      direct.insert(edge);
    }
  }
  Paths paths;
  for (const auto& first : direct) {
    if (none_of(direct, [&](const auto& edge) { return edge.second == first.first; })) {
      add_paths({first.first}, direct, paths, run);
    }
  }
  return paths;
}

}  // namespace starmerge::spec
