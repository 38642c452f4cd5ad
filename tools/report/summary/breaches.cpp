#include "tools/report/summary/breaches.hpp"

#include <ranges>

#include "model/dependency.hpp"
#include "tools/report/summary/counterexample.hpp"

namespace starmerge {
namespace {

constexpr std::size_t max_same_key_rows = 2;
constexpr std::size_t max_donors = 3;

// The first rows of `other` that have the key of this row.
std::vector<Row> rows_with_key(const Exhibit& other, const Exhibit& exhibit, Row row) {
  const auto columns = project(*other.table, other.key);
  if (columns.size() != exhibit.key.size() || std::ranges::count(columns, nullptr) > 0) return {};
  std::vector<Code> key;
  key.reserve(columns.size());
  for (const auto& column : exhibit.key) key.push_back(exhibit.cell(row, column));
  std::vector<Row> rows;
  for (Row one = 0; one < other.table->rows() && rows.size() < max_same_key_rows; ++one) {
    std::size_t same = 0;
    while (same < key.size() && (*columns[same])[one] == key[same]) ++same;
    if (same == key.size()) rows.push_back(one);
  }
  return rows;
}

// The levels from which `column` could be completed, the nearest first and the id last.
std::vector<Attribute> levels_below(const Dimension<Code>& dimension, const Attribute& column) {
  std::vector<Attribute> below;
  for (const auto& [level, attribute] : dimension.weak) {
    if (attribute == column) below.push_back(level);
  }
  for (const auto& [name, levels] : dimension.hierarchies) {
    if (!has_level(levels, column)) continue;
    for (auto level = std::ranges::find(levels, column); level - levels.begin() > 1;) {
      if (!has_level(below, *--level)) below.push_back(*level);
    }
  }
  below.push_back(dimension.id);
  return below;
}

// Gathers the evidence for one violation.
class Inquiry {
 public:
  Inquiry(const std::vector<Exhibits>& groups, const Dictionary* dictionary)
      : groups_(&groups), dictionary_(dictionary) {}

  std::vector<Evidence> evidence_for(const Violation& violation) && {
    for (const Witness& witness : violation.witnesses) add(witness);
    if (violation.witnesses.empty()) return {};
    const Witness& first = violation.witnesses.front();
    if (violation.law == Law::order_justified && violation.levels.size() == 2) {
      add_refutation({violation.levels[0], violation.levels[1]});
    }
    const auto [group, exhibit] = locate(first);
    if (exhibit == nullptr || first.row >= exhibit->table->rows()) return std::move(evidence_);
    add_same_key(*group, *exhibit, first);
    if (exhibit->dimension != nullptr && !first.column.empty() && needs_donors(violation.law)) {
      for (const auto& level : levels_below(*exhibit->dimension, first.column)) {
        if (add_donors({level, first.column}, exhibit->cell(first.row, level))) break;
      }
    }
    return std::move(evidence_);
  }

 private:
  std::pair<const Exhibits*, const Exhibit*> locate(const Witness& witness) const {
    for (const auto& group : *groups_) {
      for (const auto& exhibit : group) {
        if (exhibit.holds(witness)) return {&group, &exhibit};
      }
    }
    return {nullptr, nullptr};
  }

  Evidence& add(const Witness& witness) {
    Evidence& evidence = evidence_.emplace_back(Evidence{witness});
    const Exhibit* exhibit = locate(witness).second;
    if (exhibit == nullptr || witness.row >= exhibit->table->rows()) return evidence;
    for (const auto& column : exhibit->key) {
      evidence.key.emplace_back(column, dictionary_->text(exhibit->cell(witness.row, column)));
    }
    if (exhibit->table->has(witness.column)) {
      evidence.value = dictionary_->text(exhibit->cell(witness.row, witness.column));
    }
    const Attribute& subject = evidence_.front().at.column;
    evidence.lacks_column =
        witness.column.empty() && !subject.empty() && !exhibit->table->has(subject);
    return evidence;
  }

  void add_same_key(const Exhibits& group, const Exhibit& exhibit, const Witness& first) {
    for (const auto& other : group | std::views::reverse) {
      const auto is_there = [&](const Evidence& one) { return other.holds(one.at); };
      // A row in excess may repeat another in its own table.
      const bool seeks_repeat = &other == &exhibit && first.column.empty();
      if (!seeks_repeat && std::ranges::any_of(evidence_, is_there)) continue;
      const Attribute column = other.table->has(first.column) ? first.column : Attribute{};
      for (const Row row : rows_with_key(other, exhibit, first.row)) {
        if (!seeks_repeat || row != first.row)
          add({other.side, other.kind, other.name, row, column});
      }
    }
  }

  // Donors explain a cell only when no input gives it.
  bool needs_donors(Law law) const {
    if (law == Law::completed_supported || law == Law::hidden_world) return true;
    return law == Law::equivalent && std::ranges::none_of(evidence_, [](const Evidence& one) {
             return is_input(one.at.side) && !one.value.value_or("").empty();
           });
  }

  static bool is_input(Side side) { return side == Side::left || side == Side::right; }

  // Adds the first input row for each parent of `value`, and tells whether there was one.
  bool add_donors(const Step& roll_up, Code value) {
    std::vector<Code> parents;
    for (const Exhibit& donor : *groups_ | std::views::join) {
      const auto* lower = donor.table->find(roll_up.lower);
      const auto* upper = donor.table->find(roll_up.upper);
      if (value.empty() || !is_input(donor.side) || !donor.dimension || !lower || !upper) continue;
      for (Row row = 0; row < lower->size() && parents.size() < max_donors; ++row) {
        const Code parent = (*upper)[row];
        if ((*lower)[row] != value || parent.empty() || std::ranges::count(parents, parent) > 0) {
          continue;
        }
        parents.push_back(parent);
        const Witness witness{donor.side, donor.kind, donor.name, row, roll_up.upper};
        if (std::ranges::count(evidence_, witness, &Evidence::at) > 0) continue;
        Evidence& added = add(witness);
        if (roll_up.lower != donor.dimension->id) {
          added.via.emplace(roll_up.lower, dictionary_->text(value));
        }
      }
    }
    return !parents.empty();
  }

  // Adds input rows that give one value two parents along `step`, if there are any.
  void add_refutation(const Step& step) {
    Dependency<Code> dependency;
    for (const Exhibit& input : *groups_ | std::views::join) {
      const auto* lower = input.table->find(step.lower);
      if (!is_input(input.side) || !input.dimension || !lower) continue;
      dependency.add(*input.table, step);
      if (dependency.is_functional()) continue;
      add_donors(step, *std::ranges::find_if(
                           *lower, [&](Code value) { return dependency.is_ambiguous(value); }));
      return;
    }
  }

  const std::vector<Exhibits>* groups_;
  const Dictionary* dictionary_;
  std::vector<Evidence> evidence_;
};

}  // namespace

const Violation& leading(const Violations& violations) {
  using enum Law;
  static constexpr std::array causes_first{order_justified,     row_count,
                                           values_kept,         completed_consistent,
                                           completed_supported, completed_maximal};
  return *std::ranges::min_element(violations, {}, [](const Violation& one) {
    const bool has_row = !one.witnesses.empty() && one.witnesses.front().row != no_row;
    return std::tuple{std::ranges::find(causes_first, one.law), one.law == equivalent, !has_row};
  });
}

std::vector<BrokenLaw> broken_laws(const Counterexample& counterexample,
                                   const std::vector<Exhibits>& groups, std::size_t most) {
  std::vector<BrokenLaw> all;
  for (const Violation& violation : counterexample.violations) {
    auto broken = std::ranges::find(all, violation.law, &BrokenLaw::law);
    if (broken == all.end()) {
      broken =
          all.insert(broken, {violation.law, name_of(violation.law), statement_of(violation.law)});
      if (violation.law == Law::own && counterexample.own_law)
        std::tie(broken->name, broken->statement) = *counterexample.own_law;
    }
    if (++broken->count > most) continue;
    broken->breaches.push_back(
        {&violation, Inquiry(groups, counterexample.dictionary.get()).evidence_for(violation)});
  }
  if (all.empty()) return all;
  const Law first = leading(counterexample.violations).law;
  std::ranges::stable_partition(all, [&](const BrokenLaw& one) { return one.law == first; });
  return all;
}

}  // namespace starmerge
