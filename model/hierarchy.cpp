#include "model/hierarchy.hpp"

#include <algorithm>
#include <iterator>

namespace starmerge {

bool has_level(const Levels& levels, const Attribute& attribute) {
  return std::ranges::find(levels, attribute) != levels.end();
}

bool has_hierarchy(const std::vector<Hierarchy>& hierarchies, const Levels& levels) {
  return std::ranges::find(hierarchies, levels, &Hierarchy::levels) != hierarchies.end();
}

bool contains_in_order(const Levels& outer, const Levels& inner) {
  auto wanted = inner.begin();
  for (const auto& level : outer) {
    if (wanted != inner.end() && *wanted == level) ++wanted;
  }
  return wanted == inner.end();
}

Levels shared_levels(const Levels& levels, const Levels& other) {
  Levels shared;
  std::ranges::copy_if(levels, std::back_inserter(shared),
                       [&](const Attribute& level) { return has_level(other, level); });
  return shared;
}

Steps steps_of(const Levels& levels) {
  Steps steps;
  for (std::size_t i = 1; i < levels.size(); ++i) steps.insert({levels[i - 1], levels[i]});
  return steps;
}

Steps steps_of(const std::vector<Hierarchy>& hierarchies) {
  Steps steps;
  for (const auto& hierarchy : hierarchies) steps.merge(steps_of(hierarchy.levels));
  return steps;
}

Steps united(Steps steps, const Steps& more) {
  steps.insert(more.begin(), more.end());
  return steps;
}

std::vector<Attribute> directly_above(const Steps& steps, const Attribute& lower) {
  std::vector<Attribute> uppers;
  for (auto step = steps.lower_bound({lower, {}}); step != steps.end() && step->lower == lower;
       ++step) {
    uppers.push_back(step->upper);
  }
  return uppers;
}

std::set<Attribute> above(const Steps& steps, const Attribute& lower) {
  std::set<Attribute> reached;
  std::vector<Attribute> pending = directly_above(steps, lower);
  while (!pending.empty()) {
    const auto [next, is_new] = reached.insert(std::move(pending.back()));
    pending.pop_back();
    if (is_new) std::ranges::move(directly_above(steps, *next), std::back_inserter(pending));
  }
  return reached;
}

Steps closure(const Steps& steps) {
  Steps order;
  const Attribute* previous = nullptr;
  for (const auto& step : steps) {
    if (previous != nullptr && *previous == step.lower) continue;
    previous = &step.lower;
    for (const auto& upper : above(steps, step.lower)) {
      if (upper != step.lower) order.insert(order.end(), {step.lower, upper});
    }
  }
  return order;
}

bool on_common_cycle(const Levels& levels, const Steps& order) {
  for (std::size_t i = 0; i < levels.size(); ++i) {
    for (std::size_t j = i + 1; j < levels.size(); ++j) {
      if (order.contains({levels[j], levels[i]}) && order.contains({levels[i], levels[j]})) {
        return true;
      }
    }
  }
  return false;
}

std::string to_string(const Levels& levels) {
  std::string text;
  for (const auto& level : levels) text += (text.empty() ? "" : " → ") + level;
  return text;
}

}  // namespace starmerge
