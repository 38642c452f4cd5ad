#include <string>

#include "model/refusal.hpp"
#include "proptests/proofs/schemas.hpp"

namespace starmerge {
namespace {

/// A hierarchy, with one letter for each level.
using Chain = std::string;

/// A dimension: its chains, sorted. They start with one letter.
using Outline = std::vector<Chain>;

void require_few_schemas(std::size_t count) {
  if (count <= 100'000) return;
  throw Refusal("bounds", "they give more than 100,000 schemas",
                "Ask for fewer attributes or hierarchies");
}

void add_chains(const Chain& start, const std::string& letters, std::vector<Chain>& chains) {
  chains.push_back(start);
  for (const char letter : letters) {
    if (start.find(letter) == Chain::npos) add_chains(start + letter, letters, chains);
  }
}

/// Adds `start` with each choice of 1 to `room` more of the chains from `first` on.
void add_outlines(const Outline& start, const std::vector<Chain>& chains, std::size_t first,
                  std::size_t room, std::vector<Outline>& outlines) {
  for (std::size_t i = first; room > 0 && i < chains.size(); ++i) {
    Outline outline = start;
    outline.push_back(chains[i]);
    outlines.push_back(outline);
    require_few_schemas(outlines.size());
    add_outlines(outline, chains, i + 1, room - 1, outlines);
  }
}

/// `renaming` has the new letter for `a`, for `b`, and so on.
Outline renamed(Outline outline, const std::string& renaming) {
  for (Chain& chain : outline) {
    for (char& letter : chain) letter = renaming[static_cast<std::size_t>(letter - 'a')];
  }
  std::ranges::sort(outline);
  return outline;
}

bool is_least(const Outline& outline, const std::vector<std::string>& renamings) {
  return std::ranges::none_of(
      renamings, [&](const std::string& renaming) { return renamed(outline, renaming) < outline; });
}

bool mentions(const Outline& outline, char letter) {
  return std::ranges::any_of(outline,
                             [&](const Chain& chain) { return chain.find(letter) != Chain::npos; });
}

Warehouse<Code> warehouse_of(const std::string& side, const Outline& outline, bool needs_anchor) {
  std::vector<Levels> hierarchies;
  for (const Chain& chain : outline) {
    Levels& levels = hierarchies.emplace_back();
    for (const char letter : chain) levels.emplace_back(1, letter);
  }
  Warehouse<Code> warehouse{side, {dimension_schema(side, hierarchies)}};
  if (needs_anchor) warehouse.dimensions.push_back(anchor_schema());
  return warehouse;
}

/// Adds the pairs that use all the letters and that no renaming makes smaller.
void add_dimension_pairs(const std::string& letters, std::size_t hierarchies,
                         std::vector<SchemaPair>& pairs) {
  std::vector<Outline> outlines;
  for (const char id : letters) {
    std::vector<Chain> chains;
    add_chains({id}, letters, chains);
    add_outlines({}, chains, 0, hierarchies, outlines);
  }
  std::vector<std::string> renamings;
  std::string renaming = letters;
  while (std::ranges::next_permutation(renaming).found) renamings.push_back(renaming);

  for (const Outline& left : outlines) {
    if (!is_least(left, renamings)) continue;
    std::vector<std::string> keeping_left = renamings;
    std::erase_if(keeping_left, [&](const std::string& one) { return renamed(left, one) != left; });
    for (const Outline& right : outlines) {
      const auto is_used = [&](char one) { return mentions(left, one) || mentions(right, one); };
      if (!std::ranges::all_of(letters, is_used) || !is_least(right, keeping_left)) continue;
      const bool ids_differ = left[0][0] != right[0][0];
      pairs.push_back(
          {warehouse_of("D1", left, ids_differ), warehouse_of("D2", right, ids_differ)});
      require_few_schemas(pairs.size());
    }
  }
}

}  // namespace

std::vector<SchemaPair> dimension_pairs(std::size_t attributes, std::size_t hierarchies) {
  std::vector<SchemaPair> pairs;
  // The largest first, since it is the quickest to show that there are too many.
  for (std::string letters = std::string("abcdefghijklmnopqrstuvwxyz").substr(0, attributes);
       !letters.empty(); letters.pop_back()) {
    add_dimension_pairs(letters, hierarchies, pairs);
  }
  std::ranges::stable_sort(pairs, {}, [](const SchemaPair& pair) {
    return pair.left.dimensions[0].table.columns.size() +
           pair.right.dimensions[0].table.columns.size();
  });
  return pairs;
}

}  // namespace starmerge
