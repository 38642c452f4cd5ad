#include <optional>

#include "model/dependency.hpp"
#include "tools/guess/evidence/parents.hpp"
#include "tools/report/summary/merge_sources.hpp"
#include "tools/support/system/parallel.hpp"

namespace starmerge {
namespace {

// A chain of 300 levels has 45,000 roll-ups, and each takes a pass over the rows.
constexpr std::size_t max_longer_roll_ups = 100;

using found::Ambiguity;

std::optional<Ambiguity> ambiguity_of(const Table<Code>& table, const Step& step,
                                      const Dictionary& dictionary) {
  const auto dependency = dependency_in(table, step);
  if (dependency.is_functional()) return std::nullopt;
  const auto& lower = table[step.lower];
  const auto& upper = table[step.upper];
  Row row = 0;
  while (upper[row].empty() || !dependency.is_ambiguous(lower[row])) ++row;
  const auto [one, other] = two_parents(lower[row], step, {&table}, dictionary);
  return Ambiguity{step, dependency.ambiguous_values(), dictionary.text(lower[row]), one, other};
}

Steps declared_steps(const Dimension<Code>* dimension) {
  if (dimension == nullptr) return {};
  Steps steps = united(steps_of(dimension->hierarchies), dimension->weak);
  std::erase_if(steps, [&](const Step& step) { return step.lower == dimension->id; });
  return steps;
}

// A roll-up of several steps tells something new only where it passes over an empty cell.
std::vector<Ambiguity> ambiguities(const Table<Code>& table, const Steps& steps,
                                   const Dictionary& dictionary) {
  std::vector<Ambiguity> all;
  Steps seen = steps;
  for (const Step& step : steps) {
    if (const auto found = ambiguity_of(table, step, dictionary)) {
      all.push_back(*found);
    } else if (count_values(table.find(step.upper)) < table.rows() &&
               seen.size() < steps.size() + max_longer_roll_ups) {
      for (const auto& upper : above(steps, step.upper)) {
        if (upper == step.lower || !seen.insert({step.lower, upper}).second) continue;
        const auto longer = ambiguity_of(table, {step.lower, upper}, dictionary);
        if (!longer) continue;
        all.push_back(*longer);
        break;
      }
    }
  }
  return all;
}

Findings ambiguities_in(const Sources<Dimension<Code>>& sources, const Dictionary& dictionary) {
  const auto in_input = [&](const Dimension<Code>* side) {
    return side ? ambiguities(side->table, declared_steps(side), dictionary)
                : std::vector<Ambiguity>{};
  };
  const auto left = in_input(sources.left);
  const auto right = in_input(sources.right);
  using Sides = Place::Sides;
  Findings findings;
  const auto add = [&](Sides sides, const std::vector<Ambiguity>& all) {
    if (!all.empty()) findings.push_back({{.table = sources.merged->name, .sides = sides}, all});
  };
  add(left == right ? Sides::both : Sides::left, left);
  if (left != right) add(Sides::right, right);
  if (sources.left == nullptr || sources.right == nullptr) return findings;

  std::vector<Ambiguity> together;
  for (const Step& step : united(declared_steps(sources.left), declared_steps(sources.right))) {
    const auto has_it = [&](const auto& all) {
      return std::ranges::count(all, step, &Ambiguity::step) > 0;
    };
    if (has_it(left) || has_it(right)) continue;
    if (const auto found = ambiguity_of(sources.merged->table, step, dictionary))
      together.push_back(*found);
  }
  add(Sides::together, together);
  return findings;
}

}  // namespace

void find_ambiguous_values(const MergeRun& run, Findings& findings) {
  const auto find = [&](const auto& sources) { return ambiguities_in(sources, run.dictionary); };
  for (const Findings& some : parallel_map(dimension_sources(run), find)) {
    findings.insert(findings.end(), some.begin(), some.end());
  }
}

}  // namespace starmerge
