#include "algorithms/merge_parameters.hpp"
#include "model/cell_map.hpp"
#include "tools/inference/inference.hpp"
#include "tools/planning/evidence.hpp"
#include "tools/text/names.hpp"

namespace starmerge {
namespace {

constexpr Row most_sampled_rows = 20'000;
constexpr std::size_t most_candidates = 60;
constexpr std::size_t most_inferred_hierarchies = 12;
constexpr std::size_t most_values_of_a_lone_level = 50;

/// A column that could be a level, with its values numbered from 1; 0 is empty.
struct Grouping {
  Attribute name;
  std::vector<Row> values;
  Row distinct = 0;
  /// Words or calendar periods: worth grouping by, even if nothing lies above them.
  bool is_label = false;
};

bool is_period(const Attribute& name) {
  return std::ranges::any_of(std::array{"year", "quarter", "month", "week"},
                             [&](const char* word) { return are_related(word, name); });
}

/// Quantities, flags, constants and columns that hardly repeat a value make no levels.
std::vector<Grouping> groupings_of(const Dimension<Code>& dimension, const Dictionary& dictionary) {
  ValueEvidence evidence(dictionary);
  std::vector<Grouping> all;
  for (const auto& [name, cells] : dimension.table.columns) {
    Grouping grouping{name, {}, 0, evidence.is_text(cells) || is_period(name)};
    CellMap<Code, Row> numbers{{Code{}, 0}};
    for (std::size_t row = 0; row < cells.size(); row += cells.size() / most_sampled_rows + 1) {
      grouping.values.push_back(numbers.try_emplace(cells[row], numbers.size()).first->second);
    }
    grouping.distinct = static_cast<Row>(numbers.size() - 1);
    const auto filled =
        grouping.values.size() - static_cast<std::size_t>(std::ranges::count(grouping.values, 0U));
    if (name != dimension.id && (grouping.is_label || sounds_like_key(name)) &&
        grouping.distinct > 1 && 10 * std::size_t{grouping.distinct} <= 9 * filled &&
        2 * filled > grouping.values.size()) {
      all.push_back(std::move(grouping));
    }
  }
  if (all.size() > most_candidates) all.resize(most_candidates);
  return all;
}

/// Compares the rows that break `a→b` with those that would if `b` had nothing to do with `a`.
bool is_well_supported(const Grouping& a, const Grouping& b) {
  boost::unordered_flat_map<std::pair<Row, Row>, std::size_t> pairs;
  std::vector<std::size_t> best_for_a(a.distinct + 1);
  std::vector<std::size_t> rows_of_b(b.distinct + 1);
  std::size_t rows = 0;
  for (std::size_t row = 0; row < a.values.size(); ++row) {
    if (a.values[row] == 0 || b.values[row] == 0) continue;
    ++rows;
    ++rows_of_b[b.values[row]];
    std::size_t& best = best_for_a[a.values[row]];
    best = std::max(best, ++pairs[{a.values[row], b.values[row]}]);
  }
  if (rows == 0) return false;
  std::size_t breaking = rows;
  std::size_t repeats = rows;
  for (const std::size_t best : best_for_a) {
    breaking -= best;
    repeats -= best > 0 ? 1 : 0;
  }
  const std::size_t by_chance = repeats * (rows - std::ranges::max(rows_of_b)) / rows;
  return by_chance >= 3 && 25 * breaking <= by_chance;
}

}  // namespace

Dimension<Code> with_inferred_hierarchies(Dimension<Code> dimension, const Dictionary& dictionary) {
  std::vector<Grouping> levels;
  for (Grouping& grouping : groupings_of(dimension, dictionary)) {
    // Of columns that determine each other, the first is the level and the rest describe it.
    const auto twin = std::ranges::find_if(levels, [&](const Grouping& level) {
      return level.distinct == grouping.distinct && is_well_supported(level, grouping) &&
             is_well_supported(grouping, level);
    });
    if (twin != levels.end()) {
      dimension.weak.insert({twin->name, grouping.name});
    } else {
      levels.push_back(std::move(grouping));
    }
  }
  // Each step leads to fewer values, so there is no cycle.
  Steps steps;
  for (const Grouping& a : levels) {
    for (const Grouping& b : levels) {
      if (a.distinct <= b.distinct || !is_well_supported(a, b)) continue;
      steps.insert({Step{dimension.id, a.name}, Step{a.name, b.name}});
    }
    if (a.is_label && a.distinct <= most_values_of_a_lone_level)
      steps.insert({dimension.id, a.name});
  }
  for (const Step& tie : dimension.weak) steps.insert({dimension.id, tie.lower});

  std::vector<Levels> paths = merge_parameters(steps);
  std::ranges::stable_sort(paths, std::greater{}, &Levels::size);
  if (paths.size() > most_inferred_hierarchies) paths.resize(most_inferred_hierarchies);
  for (const Levels& path : paths) {
    dimension.hierarchies.push_back({unused_name(dimension.hierarchies, path[1]), path});
  }
  return dimension;
}

}  // namespace starmerge
