#include <fmt/format.h>

#include "tools/guess/matching/guesses.hpp"
#include "tools/guess/matching/thin_evidence.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

enum class CellSource : std::uint8_t { given, firm, thin };

/// The members to which the step's upper column may not apply, as a customer without an agent has
/// no agent's office. Their own table derives that column from other levels, and they have none.
CellSet<Code> members_without_a_source(const Plan& plan, const Attribute& id, const Step& step) {
  CellSet<Code> members;
  for (const auto* side : {&plan.left, &plan.right}) {
    const Dimension<Code>* input = find_by_id(*side, id);
    if (input == nullptr) continue;
    const Steps declared = roll_ups(*input);
    if (step.lower == id || declared.contains(step)) return {};
    Projection<Code> sources;
    for (const auto& [lower, upper] : declared) {
      if (upper == step.upper) sources.push_back(&input->table[lower]);
    }
    for (Row row = 0; !sources.empty() && row < input->table.rows(); ++row) {
      const auto is_empty = [&](const auto* cells) { return (*cells)[row].empty(); };
      if (std::ranges::all_of(sources, is_empty)) members.insert(input->table[id][row]);
    }
  }
  return members;
}

/// What the given cells of a result say about its steps.
class GivenRows {
 public:
  GivenRows(const Plan& plan, const Merged<Code>& merged) : plan_(plan), merged_(merged) {
    for (const auto* side : {&plan.left, &plan.right}) {
      for (const auto& dimension : side->dimensions) {
        declared_.merge(roll_ups(dimension));
        for (const auto& column : dimension.table.columns)
          declared_.insert({dimension.id, column.name});
      }
    }
    for (const Completion& completion : merged.log.completions) {
      auto& origins = origins_of(completion.dimension, completion.roll_up.upper);
      for (const auto& cell : completion.cells) origins[cell.row] = CellSource::firm;
    }
  }

  std::vector<CellSource>& origins_of(const Attribute& id, const Attribute& column) {
    return origins_.try_emplace({id, column}, find_by_id(merged_.warehouse, id)->table.rows())
        .first->second;
  }

  bool is_declared(const Step& step) const { return declared_.contains(step); }

  const StepTally& tally(const Step& step) {
    const auto [entry, is_new] = tallies_.try_emplace(step);
    for (const auto& dimension : merged_.warehouse.dimensions) {
      const auto columns = project(dimension.table, {step.lower, step.upper});
      if (!is_new || std::ranges::count(columns, nullptr) > 0) continue;
      const auto& lowers = origins_of(dimension.id, step.lower);
      const auto& uppers = origins_of(dimension.id, step.upper);
      for (Row row = 0; row < lowers.size(); ++row) {
        if (lowers[row] == CellSource::given && uppers[row] == CellSource::given)
          entry->second.add((*columns[0])[row], (*columns[1])[row]);
      }
    }
    return entry->second;
  }

  const CellSet<Code>& without_a_source(const Attribute& id, const Step& step) {
    const auto [entry, is_new] = without_a_source_.try_emplace({id, step});
    if (is_new) entry->second = members_without_a_source(plan_, id, step);
    return entry->second;
  }

  /// A declared step is the user's word, as long as no row contradicts it.
  bool is_firm(const Step& step) {
    const StepTally& rows = tally(step);
    if (is_declared(step) && rows.exceptions() == 0) return true;
    if (rows.rows() > 0) return is_beyond_chance(rows.expected_exceptions());
    // No row has both levels: a join showed the step, or it only passes on what others completed.
    std::optional<std::size_t> support;
    for (const Discovery& found : merged_.log.discoveries) {
      if (found.step == step) support = std::max(support.value_or(0), found.support);
    }
    return !support || is_beyond_chance(tally({step.upper, step.upper}).expected_among(*support));
  }

 private:
  const Plan& plan_;
  const Merged<Code>& merged_;
  Steps declared_;
  std::map<std::pair<Attribute, Attribute>, std::vector<CellSource>> origins_;
  std::map<Step, StepTally> tallies_;
  std::map<std::pair<Attribute, Step>, CellSet<Code>> without_a_source_;
};

/// Marks the cells of one completion, in the order of the log, so that thin cells pass it on.
std::vector<bool> thin_cells(const Completion& completion, const Warehouse<Code>& merged,
                             GivenRows& given, std::map<Step, std::size_t>& donors_needed) {
  const Step& step = completion.roll_up;
  const bool is_firm = given.is_firm(step);
  const StepTally& tally = given.tally(step);
  const CellSet<Code>& without_a_source = given.without_a_source(completion.dimension, step);
  const Table<Code>& table = find_by_id(merged, completion.dimension)->table;
  const std::vector<Code>& ids = table[completion.dimension];
  const std::vector<Code>& values = table[step.lower];
  auto& own = given.origins_of(completion.dimension, step.upper);
  const auto& own_lower = given.origins_of(completion.dimension, step.lower);
  const auto& donors = given.origins_of(completion.donor_dimension, step.upper);
  const auto& donors_lower = given.origins_of(completion.donor_dimension, step.lower);

  std::vector<bool> marks;
  marks.reserve(completion.cells.size());
  for (const auto& [row, donor] : completion.cells) {
    const bool has_few_donors = tally.exceptions() > 0 &&
                                tally.rows_with(values[row]) < threshold::donors_against_exceptions;
    const bool has_ground = is_firm && !without_a_source.contains(ids[row]);
    if (!has_ground || has_few_donors) {
      donors_needed[step] = std::max(
          donors_needed[step], has_ground ? threshold::donors_against_exceptions : never_enough);
    }
    marks.push_back(!has_ground || has_few_donors ||
                    std::max({own_lower[row], donors[donor], donors_lower[donor]}) ==
                        CellSource::thin);
    if (marks.back()) own[row] = CellSource::thin;
  }
  return marks;
}

/// Then the order claims nothing about any row beyond what is given.
bool is_shown_by_every_row(const Step& step, const Dimension<Code>& dimension,
                           const Log<Code>& log) {
  const auto completes_it = [&](const Completion& one) {
    return one.dimension == dimension.id &&
           (one.roll_up.upper == step.lower || one.roll_up.upper == step.upper);
  };
  const auto are_even = [](Code lower, Code upper) { return lower.empty() == upper.empty(); };
  return std::ranges::none_of(log.completions, completes_it) &&
         std::ranges::equal(dimension.table[step.lower], dimension.table[step.upper], are_even);
}

}  // namespace

ThinEvidence weigh_roll_ups(const Plan& plan, const Merged<Code>& merged) {
  GivenRows given(plan, merged);
  ThinEvidence thin;
  for (const auto& dimension : merged.warehouse.dimensions) {
    for (const Step& step : steps_of(dimension.hierarchies)) {
      if (step.lower != dimension.id && !given.is_declared(step) && !given.is_firm(step))
        thin.orders[dimension.id].insert(step);
    }
  }
  for (const Completion& completion : merged.log.completions) {
    thin.cells.push_back(thin_cells(completion, merged.warehouse, given, thin.donors_needed));
  }
  return thin;
}

bool refuse_roll_ups_to_constants(const ThinEvidence& thin, Guess& guess, Steps refused,
                                  const Merged<Code>& merged) {
  bool has_refused = false;
  for (const auto& [id, steps] : thin.orders) {
    const Dimension<Code>& dimension = *find_by_id(merged.warehouse, id);
    for (const Step& step : steps) {
      const std::vector<Code>& cells = dimension.table[step.upper];
      if (count_values(&cells) < threshold::rows_of_a_constant || values_in(cells).size() > 1 ||
          !refused.insert(step).second)
        continue;
      guess.take({.never_below = {guess.roll_up(step)}}, dimension.name,
                 fmt::format("{} has only one value, so no row could show that {} rolls up to it",
                             brief_name(step.upper), brief_name(step.lower)));
      has_refused = true;
    }
  }
  return has_refused;
}

bool refuse_thin(const ThinEvidence& thin, Guess& guess) {
  Options& options = guess.options;
  const Options before = options;
  const auto say = [&](const Step& step, const char* what) {
    guess.reasons.push_back({{},
                             found::Decision{fmt::format(
                                 "too few rows bear out {}, so {}. --no-cautious takes it on trust",
                                 arrow_of(step), what)}});
  };
  for (const auto& [id, steps] : thin.orders) {
    for (const Step& step : steps) {
      if (options.never_below.insert(step).second) say(step, "it is no roll-up of the result");
    }
  }
  // Without those orders, other cells may be completed.
  if (options != before) return true;
  for (const auto& [step, needed] : thin.donors_needed) {
    // The option counts completed donors too, so it may not have been enough.
    std::size_t& least = options.min_donors[step];
    least = least >= needed ? never_enough : needed;
    say(step, "some cells stay empty");
  }
  return options != before;
}

void doubt_thin(const ThinEvidence& thin, Guess& guess, const Merged<Code>& merged,
                const Dictionary& dictionary) {
  for (const auto& dimension : merged.warehouse.dimensions) {
    const Completion* first = nullptr;
    Row example = 0;
    std::size_t cells = 0;
    for (std::size_t i = 0; i < thin.cells.size(); ++i) {
      const Completion& completion = merged.log.completions[i];
      for (std::size_t j = 0; completion.dimension == dimension.id && j < completion.cells.size();
           ++j) {
        if (thin.cells[i][j] && cells++ == 0)
          std::tie(first, example) = std::pair(&completion, completion.cells[j].row);
      }
    }
    const std::string count =
        counted(cells, "completed cell rests", "completed cells rest") + " on thin evidence";
    Steps orders = thin.orders.contains(dimension.id) ? thin.orders.at(dimension.id) : Steps{};
    std::erase_if(orders, [&](const Step& step) {
      return is_shown_by_every_row(step, dimension, merged.log);
    });
    if (!orders.empty()) {
      const entry::RollUp step = guess.roll_up(*orders.begin());
      guess.doubts.push_back(
          {Topic::roll_up,
           dimension.name,
           "chance could explain the roll-up " + arrow_of(*orders.begin()) +
               (cells > 0 ? "; " + count : ""),
           {{"It is an accident", {.never_below = {step}}}, {"It is true", {.below = {step}}}}});
    } else if (first != nullptr) {
      const auto text_in = [&](const Attribute& column) {
        return in_quotes(dictionary.text(dimension.table[column][example]));
      };
      const Step& step = first->roll_up;
      guess.doubts.push_back(
          Doubt{Topic::roll_up,
                dimension.name,
                fmt::format("{}: {} got the {} {} through {}", count, text_in(dimension.id),
                            brief_name(step.upper), text_in(step.upper), text_in(step.lower)),
                {{"Leave such cells empty", {.never_complete = {guess.roll_up(step)}}}}}
              .or_accept("Complete them"));
    }
  }
}

void suggest_roll_ups(const Trial& trial, const Levels& attributes, const Steps& known) {
  const Correspondence& same = trial.same;
  for (const DimensionPair& pair : trial.dimension_pairs()) {
    const auto own_levels = [&](bool is_left) {
      auto levels = trial.columns_of(is_left, is_left ? pair.left : pair.right);
      std::erase_if(
          levels, [&](ColumnNumber c) { return !same[c].is_level || trial.counterpart(pair, c); });
      return levels;
    };
    const std::array levels{own_levels(true), own_levels(false)};
    if (levels[0].empty() || levels[1].empty()) continue;
    const RowPairs rows = even_sample(trial.shared_rows(pair), threshold::rows_in_a_block);
    const auto weigh = [&](ColumnNumber lower, ColumnNumber upper) {
      StepTally tally;
      for (const auto& [l, r] : rows) {
        tally.add((*same[lower].cells)[same[lower].is_left ? l : r],
                  (*same[upper].cells)[same[upper].is_left ? l : r]);
        if (threshold::suggestion_tolerance * tally.exceptions() > rows.size()) return;
      }
      const Step step{attributes[lower], attributes[upper]};
      if (tally.exceptions() == 0 || !tally.holds_beyond_chance(threshold::suggestion_tolerance) ||
          known.contains(step))
        return;
      trial.guess.suggestions.push_back({{.table = same[lower].table_name},
                                         found::NearOrder{step, tally.exceptions(), tally.rows()}});
      Guess::offer(
          trial.guess.suggested_entries, {.below = {trial.guess.roll_up(step)}},
          fmt::format("all but {} of {} rows bear it out", tally.exceptions(), tally.rows()));
    };
    for (const ColumnNumber a : levels[0]) {
      for (const ColumnNumber b : levels[1]) {
        weigh(a, b);
        weigh(b, a);
      }
    }
  }
}

}  // namespace starmerge
