#include "proptests/generators/plainer.hpp"

#include <iterator>

#include "model/renaming.hpp"

namespace starmerge {
namespace {

StarPair with_names(StarPair pair, const Renaming& renaming) {
  for (auto* side : {&pair.left, &pair.right}) {
    for (auto& dimension : side->dimensions) rename(dimension, renaming);
    for (auto& fact : side->facts) rename(fact, renaming);
  }
  rename(pair.options.never_below, renaming);
  for (auto& [id, members] : std::exchange(pair.world, {})) {
    rename(members, renaming);
    pair.world[renamed(renaming, id)] = std::move(members);
  }
  return pair;
}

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
    if (!names.contains(word)) all.push_back(with_names(pair, {{name, word}}));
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
