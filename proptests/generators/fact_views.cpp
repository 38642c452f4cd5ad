#include <array>

#include "proptests/generators/views.hpp"

namespace starmerge {
namespace {

/// Each line spells one amount in two ways.
constexpr std::array<std::array<const char*, 2>, 10> amounts{{
    {"1", "1.0"},
    {"2", "02"},
    {"1.5", "1.50"},
    {"0.1", ".1"},
    {"0.05", "5E-2"},
    {"-0.2", "-0.20"},
    {"0", "-0.0"},
    {"1234567890123456789012345678901234567890", "+1234567890123456789012345678901234567890.0"},
    {"0.1000000000000000000000000000000000000001", "1.000000000000000000000000000000000000001e-1"},
    {"n/a", "n/a"},
}};

constexpr std::array measure_names{"amount", "units", "tax"};

/// A key column. `entity` is null for a degenerate one.
struct KeyPart {
  Attribute column;
  const Entity* entity;
  bool is_optional;
};

/// Two spellings of one measure.
using Amount = std::array<std::string, 2>;

struct Event {
  std::vector<Code> key;
  /// What its measures are drawn from, if not from `amounts`.
  LookAlikes words;
  std::array<Amount, measure_names.size()> amounts{};
};

std::vector<KeyPart> random_key(Dice& dice, const World& world) {
  std::vector<KeyPart> key;
  key.reserve(world.entities.size() + 2);
  for (const Entity& entity : world.entities) key.push_back({entity.id, &entity, !key.empty()});
  if (dice.chance(15)) key.push_back({"payer", &world.entities.front(), true});
  if (dice.chance(20)) key.push_back({"receipt", nullptr, true});
  return key;
}

Amount random_amount(Dice& dice, const LookAlikes& words) {
  if (!words.empty()) {
    const std::string word = dice.one_of(words);
    return {word, word};
  }
  const auto [one, other] = amounts.at(dice.below(dice.chance(50) ? 3 : amounts.size()));
  return {one, other};
}

std::vector<Code> random_key_cells(Dice& dice, const std::vector<KeyPart>& key, const World& world,
                                   std::size_t province, const Dirt& dirt, Dictionary& dictionary) {
  const LookAlikes receipts =
      world.words[province].empty() ? LookAlikes{"01", "1"} : world.words[province];
  std::vector<Code> cells;
  for (const KeyPart& part : key) {
    Code cell = part.entity != nullptr
                    ? dice.one_of(part.entity->values_in(province, part.entity->id))
                    : dictionary.intern(dice.one_of(receipts));
    if (dice.chance(dirt.dangling_keys / 4)) cell = dictionary.intern("unknown");
    cells.push_back(dice.chance(dirt.holes / 3) ? Code{} : cell);
  }
  return cells;
}

void add_events(Dice& dice, const std::vector<KeyPart>& key, const World& world,
                std::size_t province, const Dirt& dirt, Dictionary& dictionary,
                std::vector<Event>& events) {
  const std::size_t most = province + 1 == world.scale.provinces ? world.scale.events : 5;
  const std::size_t count = dice.between(1, most);
  const std::size_t repeats = count > 5 ? 2 * dirt.repeated_keys : dirt.repeated_keys;
  const LookAlikes words = dice.chance(30) ? world.words[province] : LookAlikes{};
  for (std::size_t i = 0; i < count; ++i) {
    Event event{random_key_cells(dice, key, world, province, dirt, dictionary), words};
    if (i > 0 && dice.chance(repeats)) {
      event.key = events.back().key;
    } else if (i > 0 && dice.chance(dirt.dangling_keys)) {
      // The same cells in another order, which a key that is glued together may not tell apart.
      event.key = dice.shuffled(events.back().key);
    }
    for (Amount& amount : event.amounts) amount = random_amount(dice, words);
    const bool is_known = std::ranges::count(events, event.key, &Event::key) > 0;
    if (!is_known || dirt.repeated_keys > 0) events.push_back(std::move(event));
  }
}

/// A fact without rows, and for each of its key columns the position in an event's key.
std::pair<Fact<Code>, std::vector<std::size_t>> random_fact_schema(Dice& dice,
                                                                   const std::vector<KeyPart>& key,
                                                                   const Warehouse<Code>& side) {
  Fact<Code> fact{unused_name(side.facts, "Sales")};
  std::vector<std::size_t> positions;
  for (std::size_t i = 0; i < key.size(); ++i) {
    const auto* dimension =
        key[i].entity != nullptr ? find_by_id(side, key[i].entity->id) : nullptr;
    if ((key[i].entity != nullptr && dimension == nullptr) ||
        (key[i].is_optional && dice.chance(6))) {
      continue;
    }
    const Attribute column = key[i].column + (dimension != nullptr && dice.chance(8) ? "_ref" : "");
    fact.table.add(column);
    positions.push_back(i);
    if (dimension != nullptr) fact.links.push_back({column, dimension->name});
    if (dimension == nullptr) fact.degenerate.push_back(column);
  }
  for (const char* measure : measure_names) {
    if (!dice.chance(measure == measure_names.front() ? 95 : 35)) continue;
    fact.table.add(measure);
    if (dice.chance(90)) fact.measures.emplace_back(measure);
  }
  return {std::move(fact), std::move(positions)};
}

bool has_its_members(const Fact<Code>& fact, const std::vector<Code>& key,
                     const Warehouse<Code>& side) {
  return std::ranges::all_of(fact.links, [&](const Link& link) {
    const auto& dimension = *find_by_name(side.dimensions, link.dimension);
    const auto names = fact.table.names();
    const auto position = std::ranges::find(names, link.column) - names.begin();
    return std::ranges::count(dimension.table[dimension.id], *(key.begin() + position)) > 0;
  });
}

}  // namespace

void add_random_facts(Dice& dice, const World& world, const Dirt& dirt, Dictionary& dictionary,
                      Warehouse<Code>& left, Warehouse<Code>& right) {
  const std::vector<KeyPart> key = random_key(dice, world);
  std::vector<Event> events;
  for (std::size_t province = 0; province < world.scale.provinces; ++province) {
    add_events(dice, key, world, province, dirt, dictionary, events);
  }
  for (Warehouse<Code>* side : {&left, &right}) {
    auto [fact, positions] = random_fact_schema(dice, key, *side);
    const bool is_empty = dice.chance(dirt.empty_tables);
    for (const Event& event : dice.shuffled(events)) {
      std::vector<Code> row;
      for (const std::size_t position : positions) row.push_back(event.key[position]);
      if (is_empty || dice.chance(20)) continue;
      if (dirt.dangling_keys == 0 && !has_its_members(fact, row, *side)) continue;
      for (std::size_t m = 0; m < measure_names.size(); ++m) {
        if (!fact.table.has(measure_names.at(m))) continue;
        const Amount amount =
            dice.chance(dirt.wrong_values) ? random_amount(dice, event.words) : event.amounts.at(m);
        const Code cell = dictionary.intern(dice.one_of(amount));
        row.push_back(dice.chance(dirt.holes / 2) ? Code{} : cell);
      }
      for (std::size_t i = 0; i < row.size(); ++i) fact.table.columns[i].cells.push_back(row[i]);
    }
    fact.table.columns = dice.shuffled(fact.table.columns);
    side->facts.push_back(std::move(fact));
  }
}

}  // namespace starmerge
