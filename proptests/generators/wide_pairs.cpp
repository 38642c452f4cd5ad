#include "proptests/generators/wide_pairs.hpp"

#include <string_view>

namespace starmerge {
namespace {

constexpr std::size_t most_edits = 120;

/// The details of an edit, as eight numbers below 16.
using Nibbles = std::array<std::size_t, 8>;

Attribute letter_for(std::size_t nibble) { return {std::string_view("aabbbcccddeeffgh")[nibble]}; }

Step step_for(const Nibbles& x) { return {letter_for(x[0]), letter_for(x[1])}; }

template <class Item>
void insert_at(std::vector<Item>& items, std::size_t place, Item item, std::size_t most) {
  if (items.size() == most) return;
  items.insert(items.end() - static_cast<std::ptrdiff_t>(place % (items.size() + 1)),
               std::move(item));
}

/// A row has a value for every letter, so a column that comes later is not empty.
struct WideDimension {
  Attribute id;
  std::string name = "D" + id;
  std::vector<Levels> hierarchies{};
  Steps ties{};
  std::set<Attribute> carried{};
  std::vector<Nibbles> rows{};

  /// Most hierarchies follow the alphabet, so that they can be merged.
  void add_hierarchy(const Nibbles& x) {
    Levels levels{id};
    for (std::size_t i = 0; i < std::size_t{2} + x[0] / 3 && levels.size() < 7; ++i) {
      const Attribute level = letter_for(x[1 + i]);
      if (!has_level(levels, level) && (i > 0 || x[0] % 3 > 0)) levels.push_back(level);
    }
    if (x[7] < 13) std::sort(levels.begin() + 1, levels.end());
    insert_at(hierarchies, x[7], levels, 5);
  }

  void toggle_level(const Nibbles& x) {
    if (hierarchies.empty() || letter_for(x[1]) == id) return;
    Levels& levels = hierarchies[x[0] % hierarchies.size()];
    const Attribute level = letter_for(x[1]);
    if (std::erase(levels, level) > 0 || levels.size() == 7) return;
    levels.insert(std::find_if(levels.begin() + 1, levels.end(),
                               [&](const Attribute& other) { return other > level; }),
                  level);
  }

  Dimension<Code> built(Dictionary& dictionary) const {
    Dimension<Code> dimension{name, id, {}, {}, ties};
    dimension.table.add(id);
    for (const Levels& levels : hierarchies) {
      if (has_hierarchy(dimension.hierarchies, levels)) continue;
      dimension.hierarchies.push_back(
          {"H" + std::to_string(dimension.hierarchies.size() + 1), levels});
      for (const Attribute& level : levels) dimension.table.add(level);
    }
    for (const auto& [level, weak] : ties) {
      dimension.table.add(level);
      dimension.table.add(weak);
    }
    for (const Attribute& column : carried) dimension.table.add(column);
    for (auto& [column, cells] : dimension.table.columns) {
      for (const Nibbles& row : rows) cells.push_back(cell(column, row, cells, dictionary));
    }
    return dimension;
  }

  Code cell(const Attribute& column, const Nibbles& row, const std::vector<Code>& above,
            Dictionary& dictionary) const {
    const std::size_t nibble = row.at(static_cast<std::size_t>(column[0] - 'a'));
    char digit = std::string_view(column == id ? "1111122223334455" : "-----11111122223")[nibble];
    if (digit == '-') return {};
    while (column == id && std::ranges::count(above, dictionary.intern(column + digit)) > 0)
      ++digit;
    return dictionary.intern(column + digit);
  }
};

struct WideFact {
  Nibbles shape{};
  std::vector<Nibbles> rows{};

  Fact<Code> built(const Warehouse<Code>& side, Dictionary& dictionary) const {
    Fact<Code> fact{unused_name(side.facts, shape[0] < 12 ? "F" : "G")};
    const auto add = [&](const Attribute& column, std::size_t place,
                         const std::vector<std::string>& texts) {
      auto& cells = fact.table.columns.emplace_back(Column<Code>{column, {}}).cells;
      for (const Nibbles& row : rows)
        cells.push_back(dictionary.intern(texts[row[place] % texts.size()]));
    };
    const auto link = [&](const Attribute& column, std::size_t place, std::size_t choice) {
      const Dimension<Code>* chosen = find_by_id(side, letter_for(choice));
      const Dimension<Code>& linked = chosen != nullptr ? *chosen : *find_by_id(side, "a");
      fact.links.push_back({column, linked.name});
      add(column, place, {linked.id + "1", linked.id + "1", linked.id + "1", linked.id + "2", ""});
    };
    link(shape[1] < 13 ? "x" : "z", 0, shape[2] < 12 ? 0 : shape[2] - 10);
    if (shape[3] >= 12) link("y", 1, (shape[3] - 12) * 2);
    if (shape[3] >= 12 && shape[0] % 4 == 3) link("w", 6, shape[4]);
    if (shape[4] >= 14) add(fact.degenerate.emplace_back("l"), 7, {"l1", "l1", "l2", ""});
    if (shape[4] >= 12) add(fact.degenerate.emplace_back("k"), 2, {"k1", "k1", "k2", ""});
    const std::vector<std::string> amounts{"1", "1", "1.0", "2", "2", "", "many"};
    if (shape[5] % 4 > 0) add(fact.measures.emplace_back("m"), 3, amounts);
    if (shape[6] >= 8)
      add(fact.measures.emplace_back(shape[6] == 15 && shape[1] < 13 ? "z" : "n"), 4, amounts);
    if (shape[7] >= 10) add("o", 5, amounts);
    if (shape[5] >= 12) std::ranges::reverse(fact.table.columns);
    return fact;
  }
};

struct WideSide {
  /// Both sides keep the one with the id `a`, so that they pair.
  std::vector<WideDimension> dimensions{{"a"}};
  std::vector<WideFact> facts{{}};

  void edit(char kind, std::size_t place, const Nibbles& x) {
    WideDimension& dimension = dimensions[place % dimensions.size()];
    WideFact& fact = facts[place % facts.size()];
    const Step tie = step_for(x);
    if (kind == 'H') dimension.add_hierarchy(x);
    if (kind == 'L') dimension.toggle_level(x);
    if (kind == 'T' && tie.upper != tie.lower && tie.upper != dimension.id)
      dimension.ties.insert(tie);
    if (kind == 'C') dimension.carried.insert(tie.lower);
    if (kind == 'R') insert_at(dimension.rows, place / 4, x, 5);
    if (kind == 'N' && std::ranges::count(dimensions, "D" + tie.lower, &WideDimension::name) == 0)
      dimension.name = "D" + tie.lower;
    if (kind == 'S') fact.shape = x;
    if (kind == 'E') insert_at(fact.rows, place / 4, x, 5);
    if (kind == 'F') insert_at(facts, place, {x}, 5);
    if (kind == 'D' && std::ranges::count(dimensions, tie.lower, &WideDimension::id) == 0) {
      WideDimension added{tie.lower, unused_name(dimensions, "D" + tie.lower)};
      if (x[2] > 2) added.add_hierarchy({x[3], x[1], x[2], x[4], x[5], x[6], x[7], x[7]});
      insert_at(dimensions, place, added, 6);
    }
  }

  Warehouse<Code> built(const std::string& name, Dictionary& dictionary) const {
    Warehouse<Code> side{name};
    for (const WideDimension& one : dimensions) side.dimensions.push_back(one.built(dictionary));
    for (const WideFact& one : facts) side.facts.push_back(one.built(side, dictionary));
    return side;
  }
};

void edit_options(char kind, const Nibbles& x, Options& options) {
  const std::array facts{"F", "F", "G", "F_2"};
  if (kind == 'p') options.on_conflict = conflict_policies.at(x[0] % 4);
  if (kind == 's') options.min_support = x[0] / 6;
  if (kind == 'k') options.keep_hierarchies = x[0] < 8;
  if (kind == 'r') options.ragged = true;
  if (kind == 'f' && !options.fuse) options.fuse.emplace();
  if (kind == 'f' && x[2] > 2) options.fuse->emplace(facts.at(x[0] % 4), facts.at(x[1] % 4));
  // Up to three steps from one level, since those meet in one offer.
  for (std::size_t i = 0; i <= x[7] / 6; ++i) {
    const Step step{letter_for(x[0]), letter_for(x[1 + 2 * i])};
    const std::size_t donors = x[2 + 2 * i];
    if (step.lower == step.upper) continue;
    if (kind == 'n') options.never_below.insert(step);
    if (kind == 'w') options.within.insert(step);
    if (kind == 'm') options.min_donors[step] = donors < 4 ? never_enough : 2 + donors / 12;
  }
}

PairEdit random_edit(Dice& dice) {
  PairEdit edit{};
  for (std::uint8_t& byte : edit) byte = static_cast<std::uint8_t>(dice.below(256));
  return edit;
}

}  // namespace

StarPair wide_pair(const PairEdits& edits) {
  // A capital edits a side, and a small letter the options. `X` swaps the sides.
  constexpr std::string_view kinds =
      "NRRRRRRRRRRRRRRRRRRRRRRRHHHHHHHHHLLDDDDDTTCSSEEEEEEFpskrfnnwwmmX";
  static_assert(kinds.size() == 64);
  std::array<WideSide, 2> sides;
  Options options;
  for (const PairEdit& edit : edits) {
    Nibbles x{};
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = edit[2 + i / 2] >> (i % 2 * 4) & 15U;
    const char kind = kinds[edit[0] % kinds.size()];
    const std::size_t side = edit[1] % 2U;
    sides[side].edit(kind, edit[1] / 2U, x);
    // Facts fuse only if they are alike.
    if (edit[0] >= (kind == 'S' || kind == 'F' ? 64 : 240))
      sides[1 - side].edit(kind, edit[1] / 2U, x);
    if (kind == 'X') std::swap(sides[0], sides[1]);
    edit_options(kind, x, options);
  }
  const auto dictionary = std::make_shared<Dictionary>();
  Warehouse<Code> left = sides[0].built("Left", *dictionary);
  return {dictionary, std::move(left), sides[1].built("Right", *dictionary), options, {}};
}

PairEdits random_edits(Dice& dice) {
  PairEdits edits(dice.between(10, 60));
  for (PairEdit& edit : edits) edit = random_edit(dice);
  return edits;
}

PairEdits mutated(PairEdits edits, Dice& dice) {
  do {
    const std::size_t kind = edits.empty() ? 0 : dice.below(10);
    const std::size_t place = dice.below(std::max<std::size_t>(edits.size(), 1));
    if (kind < 4) {
      // Mostly at the end, where it does not change what other edits apply to.
      insert_at(edits, kind == 0 ? place : 0, random_edit(dice), most_edits);
    } else if (kind < 6) {
      edits.erase(edits.begin() + static_cast<std::ptrdiff_t>(place));
    } else {
      if (kind == 6) insert_at(edits, 0, edits[place], most_edits);
      std::uint8_t& byte = edits[place][dice.between(1, 5)];
      byte = static_cast<std::uint8_t>(byte ^ dice.between(1, 15) << (4 * dice.below(2)));
    }
  } while (dice.chance(55));
  return edits;
}

}  // namespace starmerge
