#pragma once

#include <array>

#include "proptests/generators/dice.hpp"
#include "proptests/generators/look_alikes.hpp"
#include "proptests/generators/star_pair.hpp"

/// Pairs of shapes that views of a world hardly ever have. They have no hidden world. `size` runs
/// from 0 to 100.
namespace starmerge::extremes {

/// Very many rounds: neighbours share a street and a zip by turns, so a country moves a row a
/// round.
StarPair relay(Dice& dice, std::size_t size);

/// One very long hierarchy, and short ones whose rows may order its two ends.
StarPair ladder(Dice& dice, std::size_t size);

/// Dozens of hierarchies over levels with like names, each group with an order to discover.
StarPair fan(Dice& dice, std::size_t size, bool with_ties);

/// As many hierarchies as a dimension may have, or one more: as given, or once the sides are one.
StarPair crowd(Dice& dice);

/// Up to 1,100 hierarchies, of which only the last merges with the other side's.
StarPair throng(Dice& dice, std::size_t size);

/// Hierarchies whose levels give one text when they are glued, and facts whose keys differ only in
/// being a link or a degenerate column.
StarPair doubles(Dice& dice);

/// A gained hierarchy that blocks an offer until pruning removes it.
StarPair blockade(Dice& dice);

/// Two meetings that may complete the shops differently, before those serve as evidence.
StarPair quarrel(Dice& dice);

/// Look-alikes of every group as keys and measures, and a sum that is at its limit or just past it.
StarPair till(Dice& dice);

/// Links in roles with like names. For each, a left and a right row differ in it alone.
StarPair roles(Dice& dice, std::size_t size);

/// Many facts with one key and like names.
StarPair ledger(Dice& dice, std::size_t size);

/// The pair with `count` rows that tell nothing before those of each table. In a fact they repeat
/// the key of its first row.
StarPair with_ballast(StarPair pair, std::size_t count);

/// What they are all built from: two stars that have nothing but an empty dimension of shops.
struct Shops {
  static inline const Attribute id = "shop";
  using Cells = std::map<Attribute, std::string>;

  explicit Shops(Dice& dice);
  Shops(const Shops&) = delete;
  Shops& operator=(const Shops&) = delete;

  Dimension<Code>& dimension(std::size_t side) { return sides.at(side)->dimensions.front(); }
  Fact<Code>& fact(std::size_t side) { return sides.at(side)->facts.front(); }

  /// From the id up through `levels`.
  void add_hierarchy(std::size_t side, Levels levels);
  /// Adds any column that the table lacks. The cells that are not named stay empty.
  void add_row(Table<Code>& table, const Cells& cells) const;

  StarPair pair{std::make_shared<Dictionary>(), {"Left"}, {"Right"}, {}, {}};
  /// In a random order.
  std::array<Warehouse<Code>*, 2> sides{&pair.left, &pair.right};
};

/// Some of the groups, each in a random order.
std::vector<LookAlikes> random_groups(Dice& dice, std::size_t most);

}  // namespace starmerge::extremes
