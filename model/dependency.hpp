#pragma once

#include "model/cell_map.hpp"

namespace starmerge {

/// What rows say about `a→b`: for each value of `a`, no `b`, one, or several.
template <Cell C>
class Dependency {
 public:
  /// A pair with an empty cell says nothing.
  void add(const C& a, const C& b) {
    if (a.empty() || b.empty()) return;
    const auto [known, is_new] = images_.try_emplace(a, b);
    if (is_new || known->second.empty() || known->second == b) return;
    known->second = C{};
    ++ambiguous_values_;
  }

  /// Adds every row of a table, if it has both columns.
  void add(const Table<C>& table, const Step& step) {
    const auto* lower = table.find(step.lower);
    const auto* upper = table.find(step.upper);
    if (lower == nullptr || upper == nullptr) return;
    for (Row row = 0; row < table.rows(); ++row) add((*lower)[row], (*upper)[row]);
  }

  /// The one `b` of `a`; empty when it has none or is ambiguous.
  C image(const C& a) const {
    const auto known = images_.find(a);
    return known == images_.end() ? C{} : known->second;
  }

  bool knows(const C& a) const { return images_.contains(a); }

  bool is_ambiguous(const C& a) const {
    if (is_functional()) return false;
    const auto known = images_.find(a);
    return known != images_.end() && known->second.empty();
  }

  bool is_functional() const { return ambiguous_values_ == 0; }
  std::size_t ambiguous_values() const { return ambiguous_values_; }

 private:
  CellMap<C, C> images_;  // An empty image marks an ambiguous value.
  std::size_t ambiguous_values_ = 0;
};

template <Cell C>
Dependency<C> dependency_in(const Table<C>& table, const Step& step) {
  Dependency<C> dependency;
  dependency.add(table, step);
  return dependency;
}

}  // namespace starmerge
