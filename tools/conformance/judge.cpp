#include "tools/conformance/judge.hpp"

#include <set>

#include <fmt/format.h>

#include "invariants/check_laws.hpp"
#include "invariants/equivalence.hpp"
#include "proptests/faulty/merge_with_fault.hpp"
#include "tools/conformance/protocol.hpp"
#include "tools/report/summary/breaches.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/warehouses/inline_warehouse.hpp"

namespace starmerge {
namespace {

/// Some variants are far slower than the reference.
constexpr std::size_t most_bytes_for_variants = 8000;

/// The case as a report shows it. Inputs that are not valid cannot be drawn.
Counterexample scene_of(const Fixture& fixture, const std::shared_ptr<Dictionary>& dictionary) {
  Counterexample scene{.refused = !fixture.expected};
  if (!fixture.request.contains("left")) return scene;
  try {
    RequestInputs inputs = inputs_of(fixture.request, *dictionary);
    scene.left = std::move(inputs.left);
    scene.right = std::move(inputs.right);
    scene.options = std::move(inputs.options);
    scene.dictionary = dictionary;
    if (fixture.expected && replies_with_warehouse(operation_of(fixture.request))) {
      scene.expected =
          warehouse_from_json(*fixture.expected, *dictionary, Purpose::input, "expected");
    }
  } catch (const Refusal& refusal) {
    if (fixture.expected)
      throw Refusal(fixture.id + ", " + refusal.place, refusal.problem, refusal.remedy);
  }
  return scene;
}

std::map<std::string, std::multiset<Levels>> level_sets(const Json& reply) {
  std::map<std::string, std::multiset<Levels>> sets;
  for (const auto& [key, lists] : as_object(reply, "reply")) {
    auto& set = sets[key];
    for (const Json& levels : as_list(lists, "reply, " + key))
      set.insert(as_texts(levels, "reply, " + key));
  }
  return sets;
}

/// What is wrong with a reply, or nothing. Refuses one that cannot be read.
std::string fault_in(const Json& reply, const Fixture& fixture, bool laws_only,
                     Dictionary& dictionary, Counterexample& scene) {
  const std::string operation = operation_of(fixture.request);
  if (!replies_with_warehouse(operation)) {
    if (level_sets(reply) == level_sets(*fixture.expected)) return {};
    scene.detail = "Expected: " + shortened(fixture.expected->dump(), 2000) +
                   "\nActual: " + shortened(reply.dump(), 2000);
    return "gave other hierarchies";
  }
  scene.actual = warehouse_from_json(reply, dictionary, Purpose::result, "reply");
  ExactArithmetic numbers(dictionary);
  const Violations other = differences(*scene.expected, *scene.actual, numbers);
  if (other.empty() && !laws_only) return {};
  if (operation == "merge_stars") {
    scene.violations = check_laws(scene.left, scene.right, *scene.actual, scene.options, numbers);
  }
  if (!laws_only) scene.violations.insert(scene.violations.end(), other.begin(), other.end());
  if (scene.violations.empty()) return {};
  const Law law = leading(scene.violations).law;
  return law == Law::equivalent ? "gave another result"
                                : fmt::format("broke the law {}", name_of(law));
}

/// How a command failed to come to any answer, or nothing.
std::string crash_in(const Finished& run) {
  using enum Finished::End;
  if (run.end == flooded) return "printed more than 16 MiB, and was stopped";
  if (run.end == signalled) return fmt::format("ended with signal {}", run.code);
  if (run.end == left_early) return fmt::format("exited with {} in place of a reply", run.code);
  const bool is_known = run.code == 0 || run.code == exit_refused || run.code == exit_skipped;
  return is_known ? "" : fmt::format("exited with {}", run.code);
}

/// The reply, and the exit code that it has or stands for.
std::pair<Json, int> decoded(const Finished& run) {
  Json reply = run.code == 0 ? parse_json(run.out, "reply") : Json();
  const int code = run.end == Finished::End::answered ? exit_code_for(reply) : run.code;
  return {std::move(reply), code};
}

std::pair<CaseStatus, std::string> verdict_on(const Fixture& fixture, const Finished& run,
                                              bool laws_only, Dictionary& dictionary,
                                              Counterexample& scene) {
  using enum CaseStatus;
  if (run.end == Finished::End::timed_out) return {timed_out, "ran out of time, and was stopped"};
  if (const std::string crash = crash_in(run); !crash.empty()) return {crashed, crash};
  try {
    const auto [reply, code] = decoded(run);
    if (code == exit_skipped) {
      const bool says_why = reply.is_object() && reply.value("skipped", Json()).is_string();
      return {skipped, says_why ? shortened(reply.value("skipped", ""), 200) : "not offered"};
    }
    if (code == exit_refused) {
      if (!reply.is_null()) scene.detail = "It says: " + reply["refused"].dump();
      return {fixture.expected ? failed : passed, fixture.expected ? "refused a valid input" : ""};
    }
    if (!fixture.expected) return {failed, "accepted what it should refuse"};
    const std::string fault = fault_in(reply, fixture, laws_only, dictionary, scene);
    return {fault.empty() ? passed : failed, fault};
  } catch (const Refusal& refusal) {
    scene.detail = fmt::format("{}: {}.\nThe reply starts {}", refusal.place, refusal.problem,
                               in_quotes(run.out));
    return {crashed, "printed no valid reply"};
  }
}

std::vector<Variant> variants_that_give(const Warehouse<Code>& actual, const RequestInputs& inputs,
                                        Dictionary& dictionary) {
  std::vector<Variant> variants;
  ExactArithmetic numbers(dictionary);
  for (const Fault fault : all_faults) {
    try {
      const auto result =
          merge_with_fault(fault, inputs.left, inputs.right, inputs.options, dictionary);
      if (!differences(result, actual, numbers).empty()) continue;
      variants.push_back({std::string(name_of(fault)), std::string(description_of(fault))});
    } catch (const Refusal&) {
      continue;
    }
  }
  return variants;
}

}  // namespace

Judgement judge(const Fixture& fixture, const Finished& run, bool laws_only) {
  const auto dictionary = std::make_shared<Dictionary>();
  Counterexample scene = scene_of(fixture, dictionary);
  const auto [status, reason] = verdict_on(fixture, run, laws_only, *dictionary, scene);
  Judgement result{status, reason};
  if (!result.is_bad()) return result;
  scene.title = fixture.id + ": the implementation " + reason;
  scene.fixture = fixture.request;
  if (fixture.expected) (*scene.fixture)["expected"] = *fixture.expected;
  const Json dependencies = fixture.request.value("dependencies", Json());
  for (const std::string& more :
       {dependencies.is_null() ? "" : "Dependencies: " + shortened(dependencies.dump(), 2000),
        fixture.about.empty() ? "" : "About this case: " + fixture.about,
        run.err.empty() ? "" : "Standard error:\n" + run.err}) {
    if (!more.empty()) scene.detail += (scene.detail.empty() ? "" : "\n") + more;
  }
  result.counterexample = std::move(scene);
  return result;
}

Reply reply_of(const Finished& run, Dictionary& dictionary) try {
  if (run.end == Finished::End::timed_out) return {CaseStatus::timed_out};
  if (!crash_in(run).empty()) return {CaseStatus::crashed};
  const auto [reply, code] = decoded(run);
  if (code != 0) return {code == exit_skipped ? CaseStatus::skipped : CaseStatus::passed};
  return {CaseStatus::passed, warehouse_from_json(reply, dictionary, Purpose::result, "reply")};
} catch (const Refusal&) {
  return {CaseStatus::crashed};
}

void explain(const Fixture& fixture, Judgement& failure) {
  Counterexample& scene = failure.counterexample;
  if (!scene.actual) return;
  // The scene's dictionary is only to be read, and a merge may add sums to one.
  Dictionary dictionary;
  RequestInputs inputs = inputs_of(fixture.request, dictionary);
  const Warehouse<Code> actual = warehouse_from_json(to_json(*scene.actual, *scene.dictionary),
                                                     dictionary, Purpose::result, "reply");
  const std::string operation = operation_of(fixture.request);
  RequestInputs keeping = inputs;
  keeping.options.keep_hierarchies = true;
  const auto [result, log] = merged_by(operation, inputs, dictionary);
  ExactArithmetic numbers(dictionary);
  if (differences(result, actual, numbers).empty()) return;
  Steps declared;
  for (const auto* side : {&inputs.left, &inputs.right}) {
    for (const auto& dimension : side->dimensions) declared.merge(steps_of(dimension.hierarchies));
  }
  scene.diagnosis =
      diagnose(actual, {result, log, merged_by(operation, keeping, dictionary).warehouse, declared},
               dictionary);
  if (operation == "merge_stars" && fixture.request.dump().size() <= most_bytes_for_variants) {
    scene.diagnosis->variants = variants_that_give(actual, inputs, dictionary);
  }
}

}  // namespace starmerge
