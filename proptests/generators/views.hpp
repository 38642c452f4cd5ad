#pragma once

#include "model/warehouse.hpp"
#include "proptests/generators/world.hpp"

namespace starmerge {

/// How often, in percent, a view departs from the world in each way.
struct Dirt {
  std::size_t holes = 0;
  /// Wrong values make conflicts between the sides, and ambiguous values within one.
  std::size_t wrong_values = 0;
  /// Levels in an order that the world does not have, which may be opposite to the other side's.
  std::size_t wrong_orders = 0;
  std::size_t empty_tables = 0;
  std::size_t repeated_keys = 0;
  std::size_t dangling_keys = 0;
  /// The provinces before this one have no wrong values, so that only the last rows may decide.
  std::size_t first_wrong_province = 0;

  std::size_t wrong_values_in(std::size_t province) const {
    return province < first_wrong_province ? 0 : wrong_values;
  }
};

/// Some of an entity's members and attributes, with hierarchies over them.
Dimension<Code> random_dimension(Dice& dice, const World& world, const Entity& entity,
                                 const Dirt& dirt, bool with_weak_attributes);

/// Adds a fact to each side, from one list of events.
void add_random_facts(Dice& dice, const World& world, const Dirt& dirt, Dictionary& dictionary,
                      Warehouse<Code>& left, Warehouse<Code>& right);

}  // namespace starmerge
