#include "tools/guess/reconcile/near_names.hpp"

#include "model/row_groups.hpp"
#include "tools/guess/evidence/chance.hpp"
#include "tools/guess/evidence/profile.hpp"
#include "tools/support/text/names.hpp"

namespace starmerge {
namespace {

/// Which word may differ.
enum class Word { last, first, second };

/// A hash of all words of the name in any order, and one of the name without that word.
std::vector<std::size_t> hashes_of(const std::string& name, Word word, std::size_t seed) {
  const Levels words = words_of(name);
  const std::size_t without = word == Word::last ? words.size() - 1 : word == Word::first ? 0 : 1;
  std::vector<std::size_t> hashes(words.size() > 1 ? 2 : 1, seed);
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::size_t hash = std::hash<std::string>()(words[i].substr(0, words[i].find(',')));
    hashes[0] += hash;
    if (i != without && words.size() > 1) hashes[1] = hash_with(hashes[1], hash);
  }
  return hashes;
}

RowPairs rows_alike_but_for(Word word, const std::array<const Table<Code>*, 2>& tables,
                            const Attribute& name, const Levels& others, const RowPairs& fused,
                            const Dictionary& dictionary) {
  struct Holders {
    std::array<Row, 2> count{}, last{};
  };
  boost::unordered_flat_map<std::size_t, Holders> by_hash;
  for (const std::size_t side : {0, 1}) {
    const Projection<Code> columns = project(*tables.at(side), others);
    for (Row row = 0; const Code cell : (*tables.at(side))[name]) {
      std::size_t seed = 0;
      for (const auto* cells : columns) seed = hash_with(seed + 1, hash_value((*cells)[row]));
      for (const std::size_t hash : cell.empty() ? std::vector<std::size_t>{}
                                                 : hashes_of(dictionary.text(cell), word, seed)) {
        Holders& holders = by_hash[hash];
        ++holders.count.at(side);
        holders.last.at(side) = row;
      }
      ++row;
    }
  }
  std::array is_taken{std::vector<bool>(tables[0]->rows()), std::vector<bool>(tables[1]->rows())};
  for (const auto& [left, right] : fused) is_taken[0][left] = is_taken[1][right] = true;
  RowPairs candidates;
  std::size_t strangers = 1;
  for (const auto& [hash, holders] : by_hash) {
    if (holders.count == std::array{1U, 1U})
      candidates.emplace_back(holders.last[0], holders.last[1]);
    for (const Row count : holders.count) strangers += count > 1 ? count : 0;
  }
  std::ranges::sort(candidates);
  RowPairs rows;
  for (const auto& [left, right] : candidates) {
    if (is_taken[0][left] || is_taken[1][right]) continue;
    is_taken[0][left] = is_taken[1][right] = true;
    rows.emplace_back(left, right);
  }
  const auto [fewer, more] =
      std::ranges::minmax({tables[0]->rows() - fused.size(), tables[1]->rows() - fused.size()});
  const double chance = share_of(strangers, tables[0]->rows() + tables[1]->rows()) *
                        share_of(more, more + fused.size());
  return is_beyond_chance(surprise_of(rows.size(), fewer, chance)) ? rows : RowPairs{};
}

}  // namespace

RowPairs rows_with_near_names(const std::array<const Table<Code>*, 2>& tables,
                              const Attribute& name, const Levels& others, const RowPairs& fused,
                              const Dictionary& dictionary) {
  for (const Word word : {Word::last, Word::first, Word::second}) {
    if (RowPairs rows = rows_alike_but_for(word, tables, name, others, fused, dictionary);
        !rows.empty())
      return rows;
  }
  return {};
}

}  // namespace starmerge
