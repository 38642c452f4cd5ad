#pragma once

#include <string>

#include "model/fact_key.hpp"
#include "model/options.hpp"
#include "model/refusal.hpp"

namespace starmerge {

template <Cell C>
std::size_t count_paired_dimensions(const Warehouse<C>& left, const Warehouse<C>& right) {
  return static_cast<std::size_t>(std::ranges::count_if(
      left.dimensions, [&](const auto& dimension) { return find_by_id(right, dimension.id); }));
}

/// Refuses two warehouses when no dimensions pair, or when a side uses one id twice.
template <Cell C>
void require_pairable(const Warehouse<C>& left, const Warehouse<C>& right) {
  for (const auto* side : {&left, &right}) {
    for (const auto& dimension : side->dimensions) {
      const Dimension<C>* first = find_by_id(*side, dimension.id);
      if (first == &dimension) continue;
      throw Refusal(side == &left ? "left warehouse" : "right warehouse",
                    "the dimensions '" + first->name + "' and '" + dimension.name +
                        "' both have the id '" + dimension.id + "', and dimensions pair by id",
                    "Rename one id, or let a matching tell them apart");
    }
  }
  if (count_paired_dimensions(left, right) > 0) return;
  const auto ids = [](const Warehouse<C>& side) {
    std::string list;
    for (const auto& one : side.dimensions) list += (list.empty() ? "'" : ", '") + one.id + "'";
    return list.empty() ? "none" : list;
  };
  throw Refusal("dimensions",
                "nothing pairs: the left ids are " + ids(left) + " and the right ids " + ids(right),
                "Give the ids of one shared dimension the same name, or match them in a file");
}

/// The right fact that `pairs` lists with the left fact `fact`, if that is the only mention of both
/// and they have the same key.
template <Cell C>
const Fact<C>* listed_partner_of(const Fact<C>& fact, const Warehouse<C>& left,
                                 const Warehouse<C>& right, const FactPairs& pairs) {
  using Pair = FactPairs::value_type;
  if (std::ranges::count(pairs, fact.name, &Pair::first) != 1) return nullptr;
  const std::string& name = std::ranges::find(pairs, fact.name, &Pair::first)->second;
  const Fact<C>* other = find_by_name(right.facts, name);
  if (other == nullptr || std::ranges::count(pairs, name, &Pair::second) != 1) return nullptr;
  return key_roles(left, fact) == key_roles(right, *other) ? other : nullptr;
}

/// The right fact that the left fact `fact` becomes one with, or null.
///
/// Two stars become one when all their dimensions pair and the keys are the same. In constellations
/// the key alone decides; where several facts of a side have it, the name decides.
template <Cell C>
const Fact<C>* partner_of(const Fact<C>& fact, const Warehouse<C>& left, const Warehouse<C>& right,
                          const Options& options = {}) {
  if (options.fuse) return listed_partner_of(fact, left, right, *options.fuse);
  if (left.facts.size() == 1 && right.facts.size() == 1 &&
      2 * count_paired_dimensions(left, right) !=
          left.dimensions.size() + right.dimensions.size()) {
    return nullptr;
  }
  const auto roles = key_roles(left, fact);
  const auto alike = [&](const Warehouse<C>& side, bool by_name) {
    std::vector<const Fact<C>*> facts;
    for (const auto& other : side.facts) {
      if (key_roles(side, other) == roles && (!by_name || fact.name == other.name)) {
        facts.push_back(&other);
      }
    }
    return facts;
  };
  for (const bool by_name : {false, true}) {
    const auto partners = alike(right, by_name);
    if (partners.size() == 1 && alike(left, by_name).size() == 1) return partners.front();
  }
  return nullptr;
}

}  // namespace starmerge
