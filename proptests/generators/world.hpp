#pragma once

#include <vector>

#include "model/dictionary.hpp"
#include "model/table.hpp"
#include "proptests/generators/dice.hpp"

namespace starmerge {

/// One kind of member, such as customers.
struct Entity {
  std::string name;
  Attribute id;
  /// Every member, with its true value of every attribute of the world.
  Table<Code> members;
  /// The attributes that a view of it may show.
  std::vector<Attribute> visible;
};

/// What both sides of a pair are views of.
struct World {
  std::vector<Entity> entities;
  /// Every dependency that holds by construction. More may hold by accident.
  Steps truths;
  /// Whether names and values are spelled to trip up readers and ports.
  bool is_awkward = false;
};

World random_world(Dice& dice, Dictionary& dictionary, std::size_t most_members);

}  // namespace starmerge
