#include "tools/conformance/property_runs.hpp"

#include <atomic>

#include <fmt/format.h>

#include "proptests/generators/edge_values.hpp"
#include "proptests/generators/names.hpp"
#include "proptests/generators/shrinks.hpp"
#include "tools/support/system/parallel.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/warehouses/inline_warehouse.hpp"

namespace starmerge {
namespace {

/// Ends a property whose merge was skipped, crashed or timed out.
struct NoResult : std::exception {
  explicit NoResult(CaseStatus why) : status(why) {}
  CaseStatus status;
};

Json request_of(const StarPair& pair) {
  return to_request({pair.left, pair.right, pair.options}, *pair.dictionary);
}

}  // namespace

StarPair PropertyRun::pair_number(std::size_t index) const {
  if (runner_ == nullptr) return {};
  rc::Random random(rc::Random::Key{plan_.seed, index, 1, 0});
  Dice dice(random.split());
  StarPair pair = pair_for(plan_, index, random, index % 3 != 0);
  if (dice.chance(25)) pair = with_edge_measures(std::move(pair), dice);
  return dice.chance(25) ? with_names_dealt_anew(std::move(pair), dice) : pair;
}

std::vector<PropertyRun::Outcome> PropertyRun::observe(
    const std::vector<const Property*>& properties, const StarPair& pair, std::size_t index,
    std::vector<StarPair>& sent) const {
  const auto merge = [&](const StarPair& one) {
    Reply reply{CaseStatus::crashed};
    runner_->ask(request_of(sent.emplace_back(one)), [&](const Finished& finished) {
      reply = reply_of(finished, *one.dictionary);
      return !is_breakdown(reply.status);
    });
    if (reply.status != CaseStatus::passed) throw NoResult(reply.status);
    return std::move(reply.result);
  };
  PropertyCase it(pair, merge, Dice(rc::Random(rc::Random::Key{plan_.seed, index, 2, 0})));
  std::vector<Outcome> outcomes(properties.size());
  for (std::size_t p = 0; p < properties.size(); ++p) {
    Outcome& outcome = outcomes[p];
    try {
      outcome.seen = properties[p]->check(it);
    } catch (const NoResult& none) {
      outcome.status = none.status;
      if (is_breakdown(none.status))
        outcome.seen = Observation::broken("the implementation gave no reply");
      break;
    } catch (const std::exception& error) {
      outcome.seen = Observation::broken(fmt::format("the check could not end: {}", error.what()));
    }
    outcome.status = outcome.seen.is_broken() ? CaseStatus::failed : CaseStatus::passed;
  }
  return outcomes;
}

std::vector<PropertyTally> PropertyRun::run(const std::vector<const Property*>& properties) const {
  std::vector<PropertyTally> tallies;
  tallies.reserve(properties.size());
  for (const Property* property : properties) tallies.push_back({property});
  const std::string title =
      properties.size() > 1 ? "the laws of a single run" : std::string(properties[0]->name);
  bool is_over = false;
  for (std::size_t start = 0; start < plan_.cases && !is_over; start += cases_at_a_time) {
    std::vector<std::vector<Outcome>> batch(std::min(cases_at_a_time, plan_.cases - start));
    // A breakdown spares the cases after it, and none before it.
    std::atomic<std::size_t> broken_down = batch.size();
    const auto run_one = [&](std::size_t i) {
      if (i > broken_down) return;
      show_progress(fmt::format("{}: case {} of {}", title, start + i + 1, plan_.cases));
      std::vector<StarPair> sent;
      batch[i] = observe(properties, pair_number(start + i), start + i, sent);
      if (std::ranges::any_of(batch[i], is_breakdown, &Outcome::status)) broken_down = i;
    };
    parallel_for(batch.size(), run_one, plan_.jobs);
    for (std::size_t i = 0; i < batch.size() && !is_over; ++i) {
      for (std::size_t p = 0; p < tallies.size(); ++p) {
        const auto& [seen, status] = batch[i][p];
        PropertyTally& tally = tallies[p];
        is_over |= is_breakdown(status);
        if (!tally.has_failed())
          tally = {tally.property, tally.cases + 1, tally.applied + (seen.applies ? 1 : 0), status,
                   seen.fault};
      }
      is_over |= std::ranges::all_of(tallies, &PropertyTally::has_failed);
    }
  }
  show_progress("");
  return tallies;
}

std::optional<Counterexample> PropertyRun::judged(const StarPair& pair,
                                                  const std::string& id) const {
  Fixture fixture{id, "", request_of(pair), {}};
  if (const auto expected = right_answer(pair).result)
    fixture.expected = to_json(*expected, *pair.dictionary);
  Judgement judgement;
  runner_->ask(fixture.request, [&](const Finished& finished) {
    judgement = judge(fixture, finished, false);
    // For a large pair the reference gives what is expected, and it may be the one at fault.
    if (!judgement.is_bad()) judgement = judge(fixture, finished, true);
    return !is_breakdown(judgement.status);
  });
  if (!judgement.is_bad()) return std::nullopt;
  explain(fixture, judgement);
  return std::move(judgement.counterexample);
}

Counterexample PropertyRun::counterexample(const PropertyTally& failed) const {
  const Property& property = *failed.property;
  const std::size_t index = failed.cases - 1;
  const std::string id = fmt::format("{}, case {}", property.name, failed.cases);
  Counterexample plain{.title = fmt::format("{}: {}", id, printable(failed.fault)),
                       .detail = fmt::format("The property says: {}", property.statement)};
  if (runner_ == nullptr) return plain;
  const StarPair start = pair_number(index);
  std::vector<StarPair> merges{start};
  std::size_t hangs = 0;
  std::size_t bytes = 0;
  const auto still_fails = [&](const StarPair& pair) {
    if (hangs == most_shrinks_of_a_hang || bytes > most_bytes_to_shrink) return false;
    bytes += request_of(pair).dump().size();
    std::vector<StarPair> sent;
    const CaseStatus status = observe({&property}, pair, index, sent)[0].status;
    if (status == CaseStatus::timed_out) ++hangs;
    if (status != failed.status) return false;
    merges = std::move(sent);
    show_progress(fmt::format("Shrinking {}: {} rows", id, count_rows(pair)));
    return true;
  };
  if (still_fails(start)) shrunk(start, still_fails);
  show_progress("");
  for (const StarPair& pair : merges) {
    auto found = judged(pair, id);
    if (!found) continue;
    found->detail = plain.detail + (found->detail.empty() ? "" : "\n") + found->detail;
    return std::move(*found);
  }
  // An implementation need not fail twice alike.
  const StarPair& last = merges.empty() ? start : merges.back();
  plain.dictionary = last.dictionary;
  std::tie(plain.left, plain.right, plain.options) = std::tie(last.left, last.right, last.options);
  plain.expected = right_answer(last).result;
  plain.refused = !plain.expected;
  return plain;
}

}  // namespace starmerge
