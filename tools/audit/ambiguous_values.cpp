#include <optional>

#include <fmt/format.h>

#include "model/dependency.hpp"
#include "tools/audit/merge_sources.hpp"
#include "tools/audit/merge_warnings.hpp"
#include "tools/system/parallel.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {
namespace {

constexpr std::size_t max_named_roll_ups = 4;
// A chain of 300 levels has 45,000 roll-ups, and each takes a pass over the rows.
constexpr std::size_t max_longer_roll_ups = 100;

struct Ambiguity {
  Step step;
  std::size_t values;
  Code example;
  Code parent;
  Code other_parent;
  bool operator==(const Ambiguity&) const = default;
};

std::optional<Ambiguity> ambiguity_of(const Table<Code>& table, const Step& step) {
  const auto dependency = dependency_in(table, step);
  if (dependency.is_functional()) return std::nullopt;
  Ambiguity found{step, dependency.ambiguous_values(), {}, {}, {}};
  const auto& lower = table[step.lower];
  const auto& upper = table[step.upper];
  for (Row row = 0; found.other_parent.empty(); ++row) {
    if (upper[row].empty()) continue;
    if (found.example.empty() && dependency.is_ambiguous(lower[row])) {
      found.example = lower[row];
      found.parent = upper[row];
    } else if (!found.example.empty() && lower[row] == found.example &&
               upper[row] != found.parent) {
      found.other_parent = upper[row];
    }
  }
  return found;
}

Steps declared_steps(const Dimension<Code>* dimension) {
  if (dimension == nullptr) return {};
  Steps steps = united(steps_of(dimension->hierarchies), dimension->weak);
  std::erase_if(steps, [&](const Step& step) { return step.lower == dimension->id; });
  return steps;
}

// A roll-up of several steps tells something new only where it passes over an empty cell.
std::vector<Ambiguity> ambiguities(const Table<Code>& table, const Steps& steps) {
  std::vector<Ambiguity> all;
  Steps seen = steps;
  for (const Step& step : steps) {
    if (const auto found = ambiguity_of(table, step)) {
      all.push_back(*found);
    } else if (count_values(table.find(step.upper)) < table.rows() &&
               seen.size() < steps.size() + max_longer_roll_ups) {
      for (const auto& upper : above(steps, step.upper)) {
        if (upper == step.lower || !seen.insert({step.lower, upper}).second) continue;
        const auto longer = ambiguity_of(table, {step.lower, upper});
        if (!longer) continue;
        all.push_back(*longer);
        break;
      }
    }
  }
  return all;
}

std::string ambiguity_line(const std::string& name, std::string_view where,
                           const std::vector<Ambiguity>& all, const Dictionary& dictionary) {
  const auto spell = [&](Code cell) { return in_quotes(dictionary.text(cell)); };
  const Ambiguity& first = all.front();
  std::string line = fmt::format(
      "{} ({}): {} is ambiguous for {}: {} lies in both {} and {}", brief_name(name), where,
      chain_of({first.step.lower, first.step.upper}), counted(first.values, "value"),
      spell(first.example), spell(first.parent), spell(first.other_parent));
  for (std::size_t i = 1; i < std::min(all.size(), max_named_roll_ups); ++i) {
    line +=
        fmt::format("{}{} for {}", i == 1 ? ". So is " : ", ",
                    chain_of({all[i].step.lower, all[i].step.upper}), with_commas(all[i].values));
  }
  if (all.size() > max_named_roll_ups) {
    line += ", and " + counted(all.size() - max_named_roll_ups, "more roll-up");
  }
  return line + ". Such values complete nothing";
}

std::vector<std::string> ambiguity_lines(const Sources<Dimension<Code>>& sources,
                                         const Dictionary& dictionary) {
  const auto in_input = [](const Dimension<Code>* side) {
    return side ? ambiguities(side->table, declared_steps(side)) : std::vector<Ambiguity>{};
  };
  const auto left = in_input(sources.left);
  const auto right = in_input(sources.right);
  std::vector<std::string> lines;
  const auto add = [&](std::string_view where, const std::vector<Ambiguity>& all) {
    if (!all.empty()) lines.push_back(ambiguity_line(sources.merged->name, where, all, dictionary));
  };
  add(left == right ? "both sides" : "left", left);
  if (left != right) add("right", right);
  if (sources.left == nullptr || sources.right == nullptr) return lines;

  std::vector<Ambiguity> together;
  for (const Step& step : united(declared_steps(sources.left), declared_steps(sources.right))) {
    const auto has_it = [&](const auto& all) {
      return std::ranges::count(all, step, &Ambiguity::step) > 0;
    };
    if (has_it(left) || has_it(right)) continue;
    if (const auto found = ambiguity_of(sources.merged->table, step)) together.push_back(*found);
  }
  add("the two sides together", together);
  return lines;
}

}  // namespace

std::vector<std::string> ambiguity_warnings(const MergeRun& run) {
  const auto dimensions = dimension_sources(run);
  std::vector<std::vector<std::string>> lines(dimensions.size());
  parallel_for(dimensions.size(),
               [&](std::size_t i) { lines[i] = ambiguity_lines(dimensions[i], run.dictionary); });
  std::vector<std::string> all;
  for (const auto& some : lines) all.insert(all.end(), some.begin(), some.end());
  return all;
}

}  // namespace starmerge
