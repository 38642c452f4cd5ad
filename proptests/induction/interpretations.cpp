#include "proptests/induction/interpretations.hpp"

#include "invariants/specification/07_complete_empty.hpp"

namespace starmerge {
namespace {

using Arguments = Interpretation::Arguments;

/// In the order in which their cells are numbered.
enum RoundTable : std::size_t { snapshot_table, trial_table, outcome_table, offers_table };

std::size_t place_in(const Levels& levels, const Attribute& attribute) {
  return static_cast<std::size_t>(std::ranges::find(levels, attribute) - levels.begin());
}

}  // namespace

RoundInterpretation::RoundInterpretation(const std::vector<spec::Schema>& schemas,
                                         const std::vector<Row>& rows, const Options& options,
                                         SameCells same_cells) {
  spec::Names names;
  for (const spec::Schema& schema : schemas) names = spec::join(std::move(names), schema.columns);
  for (const auto& [lower, upper] : options.within) names.insert({lower, upper});
  attributes_.assign(names.begin(), names.end());
  const std::size_t n = attributes_.size();
  const auto pair = [&](const Attribute& a, const Attribute& b) {
    return place_in(attributes_, a) * n + place_in(attributes_, b);
  };
  rolls_up_.resize(schemas.size() * n * n);
  for (std::size_t d = 0; d < schemas.size(); ++d) {
    dimension_of_.insert(dimension_of_.end(), rows[d], d);
    for (const auto& [a, b] : spec::roll_ups_of(schemas[d]))
      rolls_up_[d * n * n + pair(a, b)] = true;
    for (const Levels& chain : spec::chains_in(schemas[d])) {
      owner_of_.push_back(d);
      auto& places = places_.emplace_back(n);
      for (std::size_t i = 0; i < chain.size(); ++i)
        places[place_in(attributes_, chain[i])] = i + 1;
    }
  }
  within_.resize(n * n);
  for (const auto& [lower, upper] : options.within) within_[pair(lower, upper)] = true;
  min_donors_.resize(n * n);
  for (const auto& [step, least] : options.min_donors) {
    if (names.contains(step.lower) && names.contains(step.upper))
      min_donors_[pair(step.lower, step.upper)] = least;
  }

  const auto table = [this](RoundTable which) {
    return [this, which](const Arguments& x) {
      return Interpretation::cell(cell_number(which, x[0], x[1]));
    };
  };
  meaning_ = {
      {{"Row", dimension_of_.size()}, {"Attribute", n}, {"Chain", owner_of_.size()}},
      {{"empty", [](const Arguments&) { return Interpretation::cell(0); }},
       {"dimension-of", [this](const Arguments& x) { return dimension_of_[x[0]]; }},
       {"rolls-up",
        [this, n](const Arguments& x) -> bool { return rolls_up_[(x[0] * n + x[1]) * n + x[2]]; }},
       {"owner-of", [this](const Arguments& x) { return owner_of_[x[0]]; }},
       {"is-level", [this](const Arguments& x) { return places_[x[0]][x[1]] > 0; }},
       {"is-below",
        [this](const Arguments& x) {
          return places_[x[0]][x[1]] > 0 && places_[x[0]][x[1]] < places_[x[0]][x[2]];
        }},
       {"within", [this, n](const Arguments& x) -> bool { return within_[x[0] * n + x[1]]; }},
       {"before", table(snapshot_table)},
       {"trial", table(trial_table)},
       {"after", table(outcome_table)},
       {"offered", table(offers_table)},
       {"has-quorum-before", [this](const Arguments& x) { return has_quorum(snapshot_table, x); }},
       {"has-quorum-after", [this](const Arguments& x) { return has_quorum(outcome_table, x); }},
       {"row-of", [this](const Arguments& x) { return round_.offers[x[0]].row; }},
       {"donor-of", [this](const Arguments& x) { return round_.offers[x[0]].donor; }},
       {"via", [this](const Arguments& x) { return round_.offers[x[0]].via; }},
       {"is-agreed", [this](const Arguments& x) { return round_.offers[x[0]].is_agreed; }},
       {"stands", [this](const Arguments& x) { return round_.offers[x[0]].stands; }},
       {"goes-on", [this](const Arguments&) { return round_.goes_on; }}},
      std::move(same_cells)};
}

std::size_t RoundInterpretation::cell_number(std::size_t table, std::size_t row,
                                             std::size_t attribute) const {
  return 1 + (table * dimension_of_.size() + row) * attributes_.size() + attribute;
}

bool RoundInterpretation::has_quorum(std::size_t table, const Arguments& of) const {
  const std::size_t least = min_donors_[of[1] * attributes_.size() + of[2]];
  const std::size_t key = cell_number(table, of[0], of[1]);
  std::size_t donors = 0;
  for (std::size_t row = 0; row < dimension_of_.size() && donors < least; ++row) {
    if (!meaning_.same_cells(cell_number(table, row, of[2]), 0) &&
        meaning_.same_cells(cell_number(table, row, of[1]), key)) {
      ++donors;
    }
  }
  return donors >= least;
}

const Premise* RoundInterpretation::broken_premise(RoundRecord round) {
  static const PremiseEvaluator evaluator(round_theory());
  round_ = std::move(round);
  meaning_.sizes["Offer"] = round_.offers.size();
  return evaluator.first_broken(meaning_);
}

}  // namespace starmerge
