#include "proptests/generators/names.hpp"

#include "proptests/generators/look_alikes.hpp"

namespace starmerge {
namespace {

Renaming to_look_alikes(const std::vector<std::string>& names, Dice& dice) {
  const auto& groups = look_alikes(false);
  Renaming renaming;
  std::size_t group = dice.below(groups.size());
  LookAlikes words;
  for (const std::string& name : dice.shuffled(names)) {
    if (words.empty()) words = dice.shuffled(groups[group++ % groups.size()]);
    renaming[name] = words.back();
    words.pop_back();
  }
  return renaming;
}

}  // namespace

std::vector<Attribute> column_names(const StarPair& pair) {
  std::set<Attribute> names;
  for (const auto* side : {&pair.left, &pair.right}) {
    for_each_table(*side, [&](const Table<Code>& table) {
      for (const auto& column : table.columns) names.insert(column.name);
    });
  }
  return {names.begin(), names.end()};
}

std::vector<std::string> table_names(const StarPair& pair) {
  std::set<std::string> names;
  for (const auto* side : {&pair.left, &pair.right}) {
    for (const auto& dimension : side->dimensions) names.insert(dimension.name);
    for (const auto& fact : side->facts) names.insert(fact.name);
  }
  return {names.begin(), names.end()};
}

StarPair with_names(StarPair pair, const Renaming& columns, const Renaming& tables) {
  for (auto* side : {&pair.left, &pair.right}) {
    for (auto& dimension : side->dimensions) {
      rename(dimension, columns);
      dimension.name = renamed(tables, dimension.name);
    }
    for (auto& fact : side->facts) {
      rename(fact, columns);
      fact.name = renamed(tables, fact.name);
      for (Link& link : fact.links) link.dimension = renamed(tables, link.dimension);
    }
  }
  rename(pair.options.never_below, columns);
  for (auto& [id, members] : std::exchange(pair.world, {})) {
    rename(members, columns);
    pair.world[renamed(columns, id)] = std::move(members);
  }
  return pair;
}

StarPair with_look_alike_names(StarPair pair, Dice& dice) {
  const Renaming columns = to_look_alikes(column_names(pair), dice);
  const Renaming tables = to_look_alikes(table_names(pair), dice);
  return with_names(std::move(pair), columns, tables);
}

StarPair with_names_dealt_anew(StarPair pair, Dice& dice) {
  const auto dealt = [&](const Levels& names) {
    Renaming renaming;
    for (std::size_t i = 0; const Attribute& name : dice.shuffled(names))
      renaming[names[i++]] = name;
    return renaming;
  };
  Levels dimensions;
  for (const auto& dimension : pair.right.dimensions) dimensions.push_back(dimension.name);
  const Renaming tables = dealt(dimensions);
  for (auto& dimension : pair.right.dimensions) dimension.name = tables.at(dimension.name);
  for (auto& fact : pair.right.facts) {
    Levels links;
    for (Link& link : fact.links) {
      link.dimension = tables.at(link.dimension);
      links.push_back(link.column);
    }
    rename(fact, dealt(links));
  }
  return pair;
}

}  // namespace starmerge
