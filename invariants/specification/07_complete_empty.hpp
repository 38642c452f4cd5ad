#pragma once

#include "invariants/specification/01_terms.hpp"

namespace starmerge::spec {

/// Values for all the gaps that one row has on one chain.
template <Cell C>
struct Offer {
  std::size_t row;
  Tuple<C> values;
};

template <Cell C>
using Offers = std::vector<Offer<C>>;

inline Paths chains_in(const Schema& dimension) {
  Paths chains = dimension.merged;
  for (const auto& [a, w] : dimension.ties) chains.insert(Levels{a, w});
  return chains;
}

/// 7.1: whether an option forbids an offer to `row` for its gaps through the level `x`.
template <Cell C>
bool is_forbidden(const Attribute& x, const Tuple<C>& row, const Levels& gaps,
                  const Tuples<C>& donors, Run& run) {
  for (const auto& [a, parent] : run.options.within) {
    if (run.when("namesakes", a == x && is_ambiguous(row, x, parent, donors))) return true;
  }
  return any_of(run.options.min_donors, [&](const auto& least) {
    const Step& step = least.first;
    const auto counts = [&](const auto& s) { return has(s, step.upper) && agree(row, s, x); };
    return step.lower == x && is_in(step.upper, gaps) &&
           run.when("too few donors", std::cmp_less(count_if(donors, counts), least.second));
  });
}

/// 7.1: the values that `row` is offered for its gaps through the level `x`, if any.
template <Cell C>
Tuple<C> offer_through(const Attribute& x, const Tuple<C>& row, const Levels& gaps,
                       const Tuples<C>& donors, Run& run) {
  for (const auto& donor : donors) {
    const auto is_given = [&](const Attribute& gap) { return has(donor, gap); };
    const auto is_unsure = [&](const Attribute& gap) { return is_ambiguous(row, x, gap, donors); };
    if (none_of(gaps, is_given) || !agree(row, donor, x)) continue;
    if (run.when("donor lacks a gap", !all_of(gaps, is_given))) continue;
    if (run.when("donors disagree", any_of(gaps, is_unsure))) continue;
    if (is_forbidden(x, row, gaps, donors, run)) continue;
    Tuple<C> values;
    for (const Attribute& gap : gaps) values[gap] = at(donor, gap);
    return values;
  }
  return {};
}

/// 7.1
template <Cell C>
Offers<C> offers_for(const Dim<C>& dimension, const Tuples<C>& donors, Run& run) {
  Offers<C> offers;
  for (const Levels& chain : chains_in(dimension)) {
    for (std::size_t r = 0; r < dimension.rows.size(); ++r) {
      Levels gaps = chain;
      std::erase_if(gaps, [&](const Attribute& level) { return has(dimension.rows[r], level); });
      for (auto x = chain.begin(); !gaps.empty() && *x != gaps.front(); ++x) {
        const Tuple<C> values = offer_through(*x, dimension.rows[r], gaps, donors, run);
        if (run.when("offer", !values.empty())) offers.push_back({r, values});
        run.when("offer through the id", !values.empty() && *x == dimension.id);
        run.when("offer for several gaps", values.size() > 1);
        run.when("offer along a tie", !values.empty() && !dimension.merged.contains(chain));
      }
    }
  }
  return offers;
}

/// 7.2
template <Cell C>
bool is_cancelled(const Offer<C>& offer, const Offers<C>& all) {
  for (const auto& [column, value] : offer.values) {
    for (const Offer<C>& other : all) {
      if (other.row == offer.row && differ(offer.values, other.values, column)) return true;
    }
  }
  return false;
}

template <Cell C>
Tuples<C> written(Tuples<C> rows, const Offers<C>& offers) {
  for (const auto& offer : offers) {
    for (const auto& [column, value] : offer.values) rows[offer.row][column] = value;
  }
  return rows;
}

/// 7.3
template <Cell C>
bool is_withdrawn(const Offer<C>& offer, const Dim<C>& dimension, const Tuples<C>& copy, Run& run) {
  const Tuple<C>& row = copy[offer.row];
  return any_of(roll_ups_of(dimension), [&](const auto& roll_up) {
    const Attribute& a = roll_up.first;
    const Attribute& b = roll_up.second;
    const auto has_both = [&](const auto& s) { return agree(row, s, a) && agree(row, s, b); };
    return (offer.values.contains(a) || offer.values.contains(b)) && has(row, b) &&
           is_ambiguous(row, a, b, copy) &&
           !run.when("ambiguous already", is_ambiguous(row, a, b, dimension.rows)) &&
           !run.when("known pair repeated", any_of(dimension.rows, has_both));
  });
}

/// One round: every dimension goes through 7.1 to 7.3 on the same snapshot. Says whether it changed
/// anything.
template <Cell C>
bool one_round(std::vector<Dim<C>>& all, Run& run) {
  Tuples<C> donors;
  for (const auto& dimension : all) donors = join(std::move(donors), dimension.rows);
  bool has_changed = false;
  for (auto& dimension : all) {
    const Offers<C> offers = offers_for(dimension, donors, run);
    if (offers.empty()) continue;
    Offers<C> remaining = offers;
    std::erase_if(remaining, [&](const auto& offer) {
      return run.when("offer cancelled", is_cancelled(offer, offers));
    });
    const Tuples<C> copy = written(dimension.rows, remaining);
    std::erase_if(remaining, [&](const auto& offer) {
      return run.when("offer withdrawn", is_withdrawn(offer, dimension, copy, run));
    });
    dimension.rows = written(std::move(dimension.rows), remaining);
    has_changed |= !remaining.empty();
  }
  return has_changed;
}

/// Algorithm 4. It is not monotone: a new cell can make a value ambiguous, and so end an offer. So
/// its result is that of these rounds, and no least fixed point.
template <Cell C>
std::vector<Dim<C>> complete_empty(std::vector<Dim<C>> all, Run& run) {
  for (int round = 1; one_round(all, run); ++round) run.when("second round", round == 2);
  return all;
}

}  // namespace starmerge::spec
