#include "proptests/generators/plainer.hpp"

#include <iterator>

namespace starmerge {
namespace {

struct ColumnRenaming {
  Attribute from;
  Attribute to;

  Attribute operator()(const Attribute& name) const { return name == from ? to : name; }

  void apply(std::vector<Attribute>& names) const { std::ranges::replace(names, from, to); }

  void apply(Steps& steps) const {
    for (const Step& step : std::exchange(steps, {})) {
      steps.insert({(*this)(step.lower), (*this)(step.upper)});
    }
  }

  void apply(Table<Code>& table) const {
    for (auto& column : table.columns) column.name = (*this)(column.name);
  }

  void apply(Warehouse<Code>& side) const {
    for_each_table(side, [&](Table<Code>& table) { apply(table); });
    for (auto& dimension : side.dimensions) {
      dimension.id = (*this)(dimension.id);
      for (auto& hierarchy : dimension.hierarchies) apply(hierarchy.levels);
      apply(dimension.weak);
    }
    for (auto& fact : side.facts) {
      for (Link& link : fact.links) link.column = (*this)(link.column);
      apply(fact.degenerate);
      apply(fact.measures);
    }
  }

  void apply(StarPair& pair) const {
    apply(pair.left);
    apply(pair.right);
    apply(pair.options.never_below);
    for (auto& [id, members] : std::exchange(pair.world, {})) {
      apply(members);
      pair.world[(*this)(id)] = std::move(members);
    }
  }
};

}  // namespace

std::vector<StarPair> plainer_names(const StarPair& pair) {
  std::set<Attribute> names;
  for (const auto* side : {&pair.left, &pair.right}) {
    for_each_table(*side, [&](const Table<Code>& table) {
      for (const auto& column : table.columns) names.insert(column.name);
    });
  }
  std::vector<StarPair> all;
  for (const Attribute& name : names) {
    const Attribute word = name.substr(0, name.find_first_of(" ,."));
    if (!names.contains(word)) ColumnRenaming{name, word}.apply(all.emplace_back(pair));
  }
  return all;
}

std::vector<StarPair> plainer_values(const StarPair& pair) {
  std::vector<Code> values;
  for (const auto* side : {&pair.left, &pair.right}) {
    for_each_table(*side, [&](const Table<Code>& table) {
      for (const auto& column : table.columns) {
        std::ranges::copy_if(column.cells, std::back_inserter(values),
                             [&](Code cell) { return std::ranges::count(values, cell) == 0; });
      }
    });
  }
  Code plain;
  for (int n = 1; plain.empty() || std::ranges::count(values, plain) > 0; ++n) {
    plain = pair.dictionary->intern("v" + std::to_string(n));
  }
  std::vector<StarPair> all;
  for (const Code value : values) {
    const std::string text = pair.dictionary->text(value);
    if (text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789") == std::string::npos)
      continue;
    const auto respell = [&](Table<Code>& table) {
      for (auto& column : table.columns) std::ranges::replace(column.cells, value, plain);
    };
    StarPair& plainer = all.emplace_back(pair);
    for_each_table(plainer.left, respell);
    for_each_table(plainer.right, respell);
    for (auto& [id, members] : plainer.world) respell(members);
  }
  return all;
}

}  // namespace starmerge
