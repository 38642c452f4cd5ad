#include "proptests/generators/plainer.hpp"

#include <cctype>

#include "proptests/generators/names.hpp"

namespace starmerge {
namespace {

bool is_plain(const std::string& text) {
  return text.size() < 20 &&
         std::ranges::all_of(text, [](unsigned char c) { return std::isalnum(c) != 0; });
}

/// Calls `replace(text, plain)` for the first texts that are not plain. `plain` is none of them.
template <class Replace>
void for_awkward(const std::vector<std::string>& texts, const std::string& stem, Replace replace) {
  std::string plain = stem + "1";
  for (int n = 2; std::ranges::count(texts, plain) > 0; ++n) plain = stem + std::to_string(n);
  std::size_t room = 24;
  for (const std::string& text : texts) {
    if (is_plain(text)) continue;
    replace(text, plain);
    if (--room == 0) return;
  }
}

}  // namespace

std::vector<StarPair> plainer_names(const StarPair& pair) {
  std::vector<StarPair> all;
  for_awkward(column_names(pair), "column", [&](const auto& name, const auto& plain) {
    all.push_back(with_names(pair, {{name, plain}}));
  });
  for_awkward(table_names(pair), "Table", [&](const auto& name, const auto& plain) {
    all.push_back(with_names(pair, {}, {{name, plain}}));
  });
  return all;
}

std::vector<StarPair> plainer_values(const StarPair& pair) {
  Dictionary& dictionary = *pair.dictionary;
  std::set<std::string> values;
  for (const auto* side : {&pair.left, &pair.right}) {
    for_each_table(*side, [&](const Table<Code>& table) {
      for (const auto& column : table.columns) {
        for (const Code cell : column.cells) values.insert(dictionary.text(cell));
      }
    });
  }
  std::vector<StarPair> all;
  for_awkward({values.begin(), values.end()}, "v", [&](const auto& value, const auto& plain) {
    const auto respell = [from = dictionary.intern(value),
                          to = dictionary.intern(plain)](Table<Code>& table) {
      for (auto& column : table.columns) std::ranges::replace(column.cells, from, to);
    };
    StarPair& plainer = all.emplace_back(pair);
    for_each_table(plainer.left, respell);
    for_each_table(plainer.right, respell);
    for (auto& [id, members] : plainer.world) respell(members);
  });
  return all;
}

}  // namespace starmerge
