#include <fmt/ranges.h>

#include "tools/report/pages/diagrams.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

constexpr std::size_t max_listed_lines = 16;

template <class Key>
Mark mark_in(const std::map<Key, Mark>& marks, const Key& key) {
  const auto found = marks.find(key);
  return found == marks.end() ? Mark::none : found->second;
}

struct MarkedLine {
  std::string text;
  Mark mark = Mark::none;
};

// When there are too many, the marked ones are those that stay.
Html lines_html(std::vector<MarkedLine> lines) {
  const std::size_t count = lines.size();
  if (count > max_listed_lines) {
    std::ranges::stable_partition(lines, [](const auto& line) { return line.mark != Mark::none; });
    lines.resize(max_listed_lines);
    lines.push_back({"and " + with_commas(count - max_listed_lines) + " more"});
  }
  Html items;
  for (const auto& [text, mark] : lines) {
    items += html("<li class='{}'>{}<span>{}</span></li>", name_of(mark), sign_html(mark), text);
  }
  return html("<ul class='levels'>{}</ul>\n", items);
}

Graph levels_graph(const Dimension<Code>& dimension, const SchemaMarks& marks) {
  Graph graph;
  std::map<Attribute, std::size_t> numbers;
  const auto add = [&](const Attribute& level) {
    if (!numbers.try_emplace(level, graph.nodes.size()).second) return;
    graph.nodes.push_back({level, level == dimension.id, mark_in(marks.levels, level)});
  };
  add(dimension.id);
  for (const auto& hierarchy : dimension.hierarchies) std::ranges::for_each(hierarchy.levels, add);
  for (const Step& step : steps_of(dimension.hierarchies)) {
    graph.edges.push_back({numbers[step.lower], numbers[step.upper], mark_in(marks.steps, step)});
  }
  return graph;
}

}  // namespace

Html hierarchies_html(const Dimension<Code>& dimension, const SchemaMarks& marks,
                      Diagrams& diagrams) {
  std::vector<MarkedLine> lines;
  auto missing = marks.hierarchies;
  for (const auto& [name, levels] : dimension.hierarchies) {
    lines.push_back({chain_of(levels), mark_in(marks.hierarchies, levels)});
    missing.erase(levels);
  }
  if (lines.empty()) lines.push_back({"no hierarchy"});
  for (const auto& [levels, mark] : missing) {
    lines.push_back({(mark == Mark::pruned ? "" : "missing: ") + chain_of(levels), mark});
  }
  std::map<Attribute, std::vector<Attribute>> weak;
  for (const auto& [level, attribute] : dimension.weak) weak[level].push_back(attribute);
  for (const auto& [level, attributes] : weak) {
    lines.push_back({shortened(fmt::format("{} has {}", level, fmt::join(attributes, ", ")), 300)});
  }
  return html("{}{}", diagrams.add(levels_graph(dimension, marks)), lines_html(std::move(lines)));
}

Html star_html(const Warehouse<Code>& warehouse, Diagrams& diagrams) {
  Graph graph;
  std::map<std::string, std::size_t> numbers;
  for (const auto& dimension : warehouse.dimensions) {
    numbers[dimension.name] = graph.nodes.size();
    graph.nodes.push_back({dimension.name});
  }
  std::vector<MarkedLine> lines;
  for (const auto& fact : warehouse.facts) {
    std::vector<std::string> key;
    for (const auto& link : fact.links) {
      graph.edges.push_back({graph.nodes.size(), numbers.at(link.dimension)});
      key.push_back(link.dimension);
    }
    key.insert(key.end(), fact.degenerate.begin(), fact.degenerate.end());
    graph.nodes.push_back({fact.name, true});
    lines.push_back({shortened(fmt::format("{} by {}", fact.name, fmt::join(key, ", ")), 300)});
  }
  return html("{}{}", diagrams.add(std::move(graph)), lines_html(std::move(lines)));
}

Html panel_html(std::string_view side, std::string_view subtitle, const Html& content) {
  return html("<div class='panel' data-side='{0}'><h4>{0} <small>{1}</small></h4>\n{2}</div>\n",
              side, shortened(subtitle, 120), content);
}

Html pair_html(const Html& first, const Html& second) {
  if (first.empty() && second.empty()) return {};
  return html("<div class='pair'>\n{}{}</div>\n", first, second);
}

}  // namespace starmerge
