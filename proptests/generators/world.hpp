#pragma once

#include <span>
#include <vector>

#include "model/dictionary.hpp"
#include "model/table.hpp"
#include "proptests/generators/dice.hpp"
#include "proptests/generators/look_alikes.hpp"

namespace starmerge {

/// How large a world and its views may be.
struct Scale {
  /// Of one entity in one province.
  std::size_t members = 7;
  std::size_t provinces = 1;
  /// Further attributes, each of which determines the next.
  std::size_t tiers = 0;
  std::size_t hierarchies = 3;
  /// Of one fact in the last province.
  std::size_t events = 5;
  /// How often, in percent, values are spelled to trip up readers and ports.
  std::size_t awkward = 25;
  bool has_long_texts = false;
};

/// One kind of member, such as customers.
struct Entity {
  std::string name;
  Attribute id;
  /// Every member, with its true value of every attribute of the world.
  Table<Code> members{};
  /// The attributes that a view of it may show.
  std::vector<Attribute> visible{};
  /// Where the members of each province start, and where the last end.
  std::vector<Row> borders{0};

  std::span<const Code> values_in(std::size_t province, const Attribute& attribute) const {
    return std::span(members[attribute])
        .subspan(borders[province], borders[province + 1] - borders[province]);
  }
};

/// What both sides of a pair are views of. It grows by provinces, which share no value: so values
/// recur as often in a large world as in a small one, and that is what joins and donors need.
struct World {
  Scale scale;
  std::vector<Entity> entities{};
  /// Every dependency that holds by construction. More may hold by accident.
  Steps truths{};
  /// For each province, the texts that its values start with. None where they are plain.
  std::vector<LookAlikes> words{};
};

World random_world(Dice& dice, Dictionary& dictionary, const Scale& scale);

}  // namespace starmerge
