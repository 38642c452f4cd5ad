#include "tools/conformance/fuzzing.hpp"

#include <atomic>
#include <span>

#include <fmt/format.h>

#include "model/refusal.hpp"
#include "proptests/generators/dice.hpp"
#include "proptests/generators/look_alikes.hpp"
#include "proptests/generators/shrinks.hpp"
#include "proptests/generators/star_pairs.hpp"
#include "proptests/generators/wide_pairs.hpp"
#include "tools/conformance/protocol.hpp"
#include "tools/support/system/parallel.hpp"
#include "tools/support/system/terminal.hpp"

namespace starmerge {
namespace {

/// What a request can hold and a pair cannot.
enum class Twist { none, empty_texts, repeated_rows };

struct RandomCase {
  std::string id;
  StarPair pair;
  std::string operation;
  Twist twist;
  /// If any, an id stands twice, in rows that differ only by the order of these two.
  LookAlikes in_repeated_id;
};

RandomCase random_case(const FuzzPlan& plan, std::size_t index) {
  rc::Random random(rc::Random::Key{plan.seed, index, 0, 0});
  Dice dice(random.split());
  const Levels operations = all_operations();
  // Only one group can tell in each such case, so they take turns.
  const auto& groups = look_alikes(false);
  const bool repeats_an_id = index % 20 == 19 && has_level(plan.operations, "merge_stars");
  StarPair pair = pair_for(plan, index, random, true);
  // So many hierarchies make as many paths, whose limit only Algorithm 2 on its own can show.
  const bool is_crowd = std::max(pair.left.dimensions[0].hierarchies.size(),
                                 pair.right.dimensions[0].hierarchies.size()) +
                            1 >=
                        max_hierarchies;
  std::string operation =
      dice.chance(20) ? dice.one_of(std::span(operations).subspan(1)) : "merge_stars";
  if (is_crowd && dice.chance(35)) operation = "merge_parameters";
  if (!has_level(plan.operations, operation))
    operation = plan.operations[index % plan.operations.size()];
  return {fmt::format("case {}", index + 1), std::move(pair),
          repeats_an_id ? "merge_stars" : operation,
          dice.chance(20) ? dice.one_of(std::array{Twist::empty_texts, Twist::repeated_rows})
                          : Twist::none,
          repeats_an_id ? groups[index / 20 % groups.size()] : LookAlikes{}};
}

/// The part of the pair that the operation takes.
StarPair narrowed(StarPair pair, const std::string& operation) {
  if (operation == "merge_stars") return pair;
  for (auto* side : {&pair.left, &pair.right}) {
    side->facts.clear();
    side->dimensions.resize(1);
    Dimension<Code>& dimension = side->dimensions.front();
    if (operation == "merge_parameters") {
      for (auto& column : dimension.table.columns) column.cells.clear();
    } else if (operation == "merge_hierarchies") {
      auto& all = dimension.hierarchies;
      all = {all.empty() ? Hierarchy{"H1", {dimension.id}} : all.back()};
    }
  }
  return pair;
}

void apply(Twist twist, Json& rows, bool of_dimension) {
  for (std::size_t row = 0; twist == Twist::empty_texts && row < rows.size(); row += 2) {
    std::replace(rows[row].begin(), rows[row].end(), Json(), Json(""));
  }
  if (twist == Twist::repeated_rows && of_dimension && !rows.empty()) rows.push_back(Json(rows[0]));
}

/// Adds two columns, and a first and a last row that are empty but for their id and those.
void repeat_an_id(Json& dimension, const LookAlikes& words) {
  Json& columns = dimension["table"]["columns"];
  Json& rows = dimension["table"]["rows"];
  Json twice = Json::array();
  for (const Json& column : columns)
    twice.push_back(column == dimension["id"] ? Json("twice") : Json());
  rows.insert(rows.begin(), twice);
  rows.push_back(twice);
  for (const std::size_t i : {0U, 1U}) {
    columns.push_back(fmt::format("remark{}", i + 1));
    for (Json& row : rows) row.push_back(nullptr);
    rows.front().back() = words[i];
    rows.back().back() = words[1 - i];
  }
}

Json request_for(const RandomCase& one) {
  const StarPair pair = narrowed(one.pair, one.operation);
  Json request = to_request({pair.left, pair.right, pair.options}, *pair.dictionary);
  for (const char* side : {"left", "right"}) {
    for (Json& each : request[side]["dimensions"]) apply(one.twist, each["table"]["rows"], true);
    for (Json& each : request[side]["facts"]) apply(one.twist, each["table"]["rows"], false);
  }
  if (!one.in_repeated_id.empty())
    repeat_an_id(request["right"]["dimensions"][0], one.in_repeated_id);
  if (one.operation == "merge_parameters") {
    request = {{"format", 1}, {"dependencies", Json::array()}};
    for (const auto& [lower, upper] : united(steps_of(pair.left.dimensions[0].hierarchies),
                                             steps_of(pair.right.dimensions[0].hierarchies))) {
      request["dependencies"].push_back(Json::array({lower, upper}));
    }
  }
  if (one.operation != "merge_stars") request["operation"] = one.operation;
  return request;
}

Fixture fixture_for(const RandomCase& one) {
  Fixture fixture{one.id, "", request_for(one), {}};
  try {
    fixture.expected = answer(fixture.request);
  } catch (const Refusal& refusal) {
    fixture.about = "The reference refuses: " + refusal.problem;
  }
  return fixture;
}

void shrink(RandomCase one, const std::function<Judgement(const Fixture&)>& run,
            FuzzResult& result) {
  const auto rows_in = [&](const StarPair& pair) {
    return count_rows(narrowed(pair, one.operation));
  };
  result.failing = fixture_for(one);
  result.rows_before = rows_in(one.pair);
  std::size_t hangs = 0;
  std::size_t bytes = 0;
  const auto still_fails = [&](const StarPair& pair) {
    if (hangs == most_shrinks_of_a_hang || bytes > most_bytes_to_shrink) return false;
    Fixture fixture = fixture_for({one.id, pair, one.operation, one.twist, one.in_repeated_id});
    if (fixture.request == result.failing.request) return true;
    bytes += fixture.request.dump().size();
    Judgement again = run(fixture);
    if (again.status == CaseStatus::timed_out) ++hangs;
    if (again.status != result.failure->status || again.reason != result.failure->reason)
      return false;
    result.failure = std::move(again);
    result.failing = std::move(fixture);
    show_progress(fmt::format("Shrinking {}: {} rows", one.id, rows_in(pair)));
    return true;
  };
  result.rows_after = rows_in(shrunk(one.pair, still_fails));
}

}  // namespace

StarPair pair_for(const FuzzPlan& plan, std::size_t index, const rc::Random& random, bool grows) {
  const auto size = static_cast<int>(std::min<std::size_t>(index / 2, rc::kNominalSize));
  const Features features{
      .extensions = plan.extensions, .growth = grows, .decisions = !plan.options.empty()};
  Dice dice(random);
  const bool is_wide = grows && size == rc::kNominalSize && index % 2 == 0;
  StarPair pair =
      is_wide ? wide_pair(random_edits(dice)) : star_pairs(features)(random, size).value();
  const auto lacks = [&](const char* option) { return !has_level(plan.options, option); };
  if (!plan.extensions) pair.options.never_below.clear();
  if (lacks("min_donors")) pair.options.min_donors.clear();
  if (lacks("within")) pair.options.within.clear();
  if (lacks("ragged")) pair.options.ragged = false;
  if (lacks("fuse")) pair.options.fuse.reset();
  if (!is_wide || plan.extensions) return pair;
  for (auto* side : {&pair.left, &pair.right}) {
    side->facts.resize(1);
    for (auto& dimension : side->dimensions) dimension.weak.clear();
  }
  return pair;
}

Fixture test_of_extensions() {
  const Json request =
      Json::parse(R"({"format": 1, "options": {"never_below": [["city", "region"]]},
    "left": {"format": 1,
      "dimensions": [{"name": "Shop", "id": "shop", "weak": {"city": ["mayor"]},
        "table": {"columns": ["shop", "city", "mayor"],
                  "rows": [["s1", "c1", "m1"], ["s2", "c2", null], ["s3", "c1", null]]},
        "hierarchies": [{"name": "H1", "levels": ["shop", "city"]}]}],
      "facts": [{"name": "Sales", "table": {"columns": ["shop"], "rows": []},
        "links": [{"column": "shop", "dimension": "Shop"}], "measures": []}]},
    "right": {"format": 1,
      "dimensions": [{"name": "Shop", "id": "shop",
        "table": {"columns": ["shop", "region"], "rows": [["s1", "r1"], ["s2", "r1"]]},
        "hierarchies": [{"name": "H1", "levels": ["shop", "region"]}]}],
      "facts": [{"name": "Stock", "table": {"columns": ["shop"], "rows": [["s1"]]},
        "links": [{"column": "shop", "dimension": "Shop"}], "measures": []},
        {"name": "Sales", "table": {"columns": ["shop"], "rows": [["s2"]]},
        "links": [{"column": "shop", "dimension": "Shop"}], "measures": []}]}})");
  return {"extensions", "", request, answer(request)};
}

Levels offered_operations(const std::function<Judgement(const Fixture&)>& run) {
  Levels offered = all_operations();
  bool hangs = false;
  std::erase_if(offered, [&](const std::string& operation) {
    if (hangs) return false;
    const Json request = plainest_request(operation);
    const CaseStatus status = run({operation, "", request, answer(request)}).status;
    hangs = status == CaseStatus::timed_out;
    return status == CaseStatus::skipped;
  });
  return offered.empty() ? all_operations() : offered;
}

Levels offered_options(const std::function<Judgement(const Fixture&)>& run) {
  const Json plain = plainest_request("merge_stars");
  const auto status_with = [&](const std::string& name, const Json& value) {
    Fixture probe{name, "", plain, answer(plain)};
    probe.request["options"][name] = value;
    return run(probe).status;
  };
  const Json harmless = Json::parse(R"({"never_below": [["shop", "city"]], "ragged": true,
    "min_donors": [["shop", "city", 2]], "within": [["shop", "city"]], "fuse": [["Sales", "Sales"]]})");
  Levels offered;
  for (const auto& option : harmless.items()) {
    if (status_with(option.key(), option.value()) == CaseStatus::passed)
      offered.push_back(option.key());
  }
  return offered;
}

void offer_extensions(FuzzPlan& plan, std::optional<bool> extensions,
                      const std::function<Judgement(const Fixture&)>& run) {
  plan.extensions =
      extensions ? *extensions : run(test_of_extensions()).status == CaseStatus::passed;
  if (plan.extensions) plan.options = offered_options(run);
}

FuzzResult fuzz(const FuzzPlan& plan, const std::function<Judgement(const Fixture&)>& run) {
  FuzzResult result;
  for (std::size_t start = 0; start < plan.cases && !result.failure; start += cases_at_a_time) {
    std::vector<Judgement> judgements(std::min(cases_at_a_time, plan.cases - start));
    // Any failure spares the cases after it, and none before it.
    std::atomic<std::size_t> failed = judgements.size();
    const auto run_one = [&](std::size_t i) {
      if (i > failed) return;
      show_progress(fmt::format("case {} of {}", start + i + 1, plan.cases));
      judgements[i] = run(fixture_for(random_case(plan, start + i)));
      if (judgements[i].is_bad()) failed = i;
    };
    parallel_for(judgements.size(), run_one, plan.jobs);
    for (Judgement& judgement : judgements) {
      if (judgement.is_bad()) {
        result.failure = std::move(judgement);
        shrink(random_case(plan, result.passed + result.skipped), run, result);
        break;
      }
      ++(judgement.status == CaseStatus::passed ? result.passed : result.skipped);
    }
  }
  show_progress("");
  return result;
}

}  // namespace starmerge
