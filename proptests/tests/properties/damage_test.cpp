// The laws alone must reject a right result that was damaged in one way.
#include <gtest/gtest.h>

#include "invariants/check_laws.hpp"
#include "invariants/equivalence.hpp"
#include "model/renaming.hpp"
#include "proptests/tests/properties/for_all_pairs.hpp"

namespace starmerge {
namespace {

/// A right result, and one of its dimensions to damage. Where a damage does not apply, it does
/// nothing.
struct Victim {
  const StarPair& pair;
  Dice& dice;
  Warehouse<Code> result;
  Dimension<Code>& dimension = result.dimensions[dice.below(result.dimensions.size())];

  bool is_original(const Hierarchy& hierarchy) const {
    return std::ranges::any_of(std::array{&pair.left, &pair.right}, [&](const auto* side) {
      const auto* input = find_by_id(*side, dimension.id);
      return input != nullptr && has_hierarchy(input->hierarchies, hierarchy.levels);
    });
  }

  void drop_one(bool original) {
    for (const Hierarchy& one : dice.shuffled(dimension.hierarchies)) {
      if (is_original(one) == original && std::erase(dimension.hierarchies, one) > 0) return;
    }
  }

  /// Adds a changed copy of a hierarchy that has so many levels or more.
  void add_changed(std::size_t least_levels, const std::function<void(Levels&)>& change) {
    for (Hierarchy one : dice.shuffled(dimension.hierarchies)) {
      if (one.levels.size() < least_levels) continue;
      change(one.levels);
      dimension.hierarchies.push_back({"damaged", one.levels});
      return;
    }
  }

  /// Changes one cell that no input gives, where `value_for(column, row)` differs from it.
  void change_a_cell(const std::function<Code(const Attribute&, Row)>& value_for) {
    ExactArithmetic numbers(*pair.dictionary);
    const auto lineage =
        trace_dimension(find_by_id(pair.left, dimension.id), find_by_id(pair.right, dimension.id),
                        &dimension, pair.options.on_conflict, numbers);
    for (const Attribute& column : dice.shuffled(dimension.table.names())) {
      for (Row row = 0; row < dimension.table.rows(); ++row) {
        const Code value = value_for(column, row);
        if (lineage.given[column][row].empty() &&
            std::exchange(dimension.table[column][row], value) != value)
          return;
      }
    }
  }

  /// The cell, or if it is empty that of a row with the same value of a lower level.
  Code guess(const Attribute& column, Row row) const {
    const Table<Code>& table = dimension.table;
    for (const auto& [lower, upper] : roll_ups(dimension)) {
      for (Row donor = 0; upper == column && table[column][row].empty() && donor < table.rows();
           ++donor) {
        if (is_full(project(table, {lower, upper}), donor) &&
            table[lower][donor] == table[lower][row]) {
          return table[column][donor];
        }
      }
    }
    return table[column][row];
  }
};

struct Damage {
  const char* name;
  void (*apply)(Victim&);
};

const std::array damages{
    Damage{"all_gained_hierarchies_missing",
           [](Victim& v) {
             std::erase_if(v.dimension.hierarchies,
                           [&](const Hierarchy& one) { return !v.is_original(one); });
           }},
    Damage{"one_gained_hierarchy_missing", [](Victim& v) { v.drop_one(false); }},
    Damage{"needed_original_missing", [](Victim& v) { v.drop_one(true); }},
    Damage{"prefix_as_hierarchy",
           [](Victim& v) { v.add_changed(2, [](Levels& h) { h.pop_back(); }); }},
    Damage{"level_skipped",
           [](Victim& v) { v.add_changed(3, [](Levels& h) { h.erase(h.begin() + 1); }); }},
    Damage{"cycle",
           [](Victim& v) {
             v.add_changed(3, [](Levels& h) { std::swap(h.back(), h[h.size() - 2]); });
           }},
    Damage{"step_refuted_by_own_rows",
           [](Victim& v) {
             v.add_changed(2, [&](Levels& h) {
               for (const Attribute& upper : v.dimension.table.names()) {
                 if (has_level(h, upper) ||
                     dependency_in(v.dimension.table, {h.back(), upper}).is_functional())
                   continue;
                 return h.push_back(upper);
               }
             });
           }},
    Damage{"tie_missing",
           [](Victim& v) {
             if (!v.dimension.weak.empty()) v.dimension.weak.erase(v.dimension.weak.begin());
           }},
    Damage{"column_invented", [](Victim& v) { v.dimension.table.add("invented"); }},
    Damage{"measure_invented", [](Victim& v) { v.result.facts.at(0).table.add("invented"); }},
    Damage{"key_renamed",
           [](Victim& v) {
             Fact<Code>& fact = v.result.facts.at(0);
             rename(fact, {{v.dice.one_of(key_columns(v.result, fact)), "renamed"}});
           }},
    Damage{"cell_left_empty",
           [](Victim& v) { v.change_a_cell([](const Attribute&, Row) { return Code{}; }); }},
    Damage{"cell_completed_against_the_rules",
           [](Victim& v) {
             v.change_a_cell(
                 [&](const Attribute& column, Row row) { return v.guess(column, row); });
           }},
};

class EachDamage : public testing::TestWithParam<Damage> {};

TEST_P(EachDamage, BreaksALaw) {
  static const std::vector<StarPair> pairs = sample_pairs(number_of_cases(), all_features);
  Dice dice(rc::Random(1));
  int damaged = 0;
  for (const StarPair& pair : pairs) {
    // A conflict under `fail` would break a law without any damage.
    if (pair.options.on_conflict == OnConflict::fail) continue;
    const Warehouse<Code> right_result = merge_pair(pair).warehouse;
    Victim victim{pair, dice, right_result};
    GetParam().apply(victim);
    ExactArithmetic numbers(*pair.dictionary);
    if (differences(right_result, victim.result, numbers).empty()) continue;
    ++damaged;
    ASSERT_FALSE(check_laws(pair.left, pair.right, victim.result, pair.options, numbers).empty())
        << pair;
  }
  EXPECT_GE(damaged, std::ssize(pairs) / 50);
  RecordProperty("damaged", damaged);
}

INSTANTIATE_TEST_SUITE_P(Damages, EachDamage, testing::ValuesIn(damages),
                         [](const auto& damage) { return damage.param.name; });

}  // namespace
}  // namespace starmerge
