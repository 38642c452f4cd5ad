#pragma once

#include <compare>
#include <set>
#include <string>
#include <vector>

namespace starmerge {

/// Attributes match when they have the same name.
using Attribute = std::string;

/// The paper's Param: levels from the lowest to the highest.
using Levels = std::vector<Attribute>;

/// Definition 3. The first level is the id of its dimension.
struct Hierarchy {
  std::string name;
  Levels levels;
  bool operator==(const Hierarchy&) const = default;
};

/// `lower` rolls up to `upper`.
struct Step {
  Attribute lower;
  Attribute upper;
  auto operator<=>(const Step&) const = default;
};

/// A directed graph over attributes.
using Steps = std::set<Step>;

bool has_level(const Levels& levels, const Attribute& attribute);
bool has_hierarchy(const std::vector<Hierarchy>& hierarchies, const Levels& levels);

/// Whether `outer` has every level of `inner`, in the same order.
bool contains_in_order(const Levels& outer, const Levels& inner);

/// The levels of `levels` that `other` has too, in the order of `levels`.
Levels shared_levels(const Levels& levels, const Levels& other);

/// The steps between neighbouring levels.
Steps steps_of(const Levels& levels);
Steps steps_of(const std::vector<Hierarchy>& hierarchies);

Steps united(Steps steps, const Steps& more);

/// The attributes one step above `lower`.
std::vector<Attribute> directly_above(const Steps& steps, const Attribute& lower);

/// The attributes one or more steps above `lower`. They include `lower` only on a cycle.
std::set<Attribute> above(const Steps& steps, const Attribute& lower);

/// Every pair of different attributes with a path from the first to the second.
Steps closure(const Steps& steps);

/// Whether two of the levels each lie above the other in `order`, which is a closure.
bool on_common_cycle(const Levels& levels, const Steps& order);

/// The levels joined by arrows, for messages.
std::string to_string(const Levels& levels);

}  // namespace starmerge
