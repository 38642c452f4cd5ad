#include "tools/conformance/judge.hpp"

#include <set>

#include <fmt/format.h>

#include "invariants/check_laws.hpp"
#include "invariants/equivalence.hpp"
#include "tools/conformance/protocol.hpp"
#include "tools/text/wording.hpp"
#include "tools/warehouses/inline_warehouse.hpp"

namespace starmerge {
namespace {

/// The case as a report shows it. Inputs that are not valid cannot be drawn.
Counterexample scene_of(const Fixture& fixture, const std::shared_ptr<Dictionary>& dictionary) {
  Counterexample scene{.refused = !fixture.expected};
  if (!replies_with_warehouse(operation_of(fixture.request))) return scene;
  try {
    RequestInputs inputs = inputs_of(fixture.request, *dictionary);
    scene.left = std::move(inputs.left);
    scene.right = std::move(inputs.right);
    scene.options = std::move(inputs.options);
    scene.dictionary = dictionary;
    if (fixture.expected) {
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
    scene.detail =
        "Expected: " + fixture.expected->dump() + "\nActual: " + reply.dump().substr(0, 2000);
    return "gave other hierarchies";
  }
  scene.actual = warehouse_from_json(reply, dictionary, Purpose::result, "reply");
  ExactArithmetic numbers(dictionary);
  if (operation == "merge_stars") {
    scene.violations = check_laws(scene.left, scene.right, *scene.actual, scene.options, numbers);
  }
  if (!laws_only) {
    for (auto& one : differences(*scene.expected, *scene.actual, numbers))
      scene.violations.push_back(std::move(one));
  }
  if (scene.violations.empty()) return {};
  const Law law = scene.violations.front().law;
  return law == Law::equivalent ? "gave another result"
                                : fmt::format("broke the law {}", name_of(law));
}

std::pair<CaseStatus, std::string> verdict_on(const Fixture& fixture, const Finished& run,
                                              bool laws_only, Dictionary& dictionary,
                                              Counterexample& scene) {
  using enum CaseStatus;
  if (run.end == Finished::End::timed_out) return {timed_out, "ran out of time, and was stopped"};
  if (run.end == Finished::End::flooded)
    return {crashed, "printed more than 16 MiB, and was stopped"};
  if (run.end == Finished::End::signalled)
    return {crashed, fmt::format("ended with signal {}", run.code)};
  if (run.code == 4) return {skipped, "not offered"};
  if (run.code != 0 && run.code != 2) return {crashed, fmt::format("exited with {}", run.code)};
  if (run.code == 2)
    return {fixture.expected ? failed : passed, fixture.expected ? "refused a valid input" : ""};
  try {
    const Json reply = parse_json(run.out, "reply");
    if (!fixture.expected) return {failed, "accepted what it should refuse"};
    const std::string fault = fault_in(reply, fixture, laws_only, dictionary, scene);
    return {fault.empty() ? passed : failed, fault};
  } catch (const Refusal& refusal) {
    scene.detail = fmt::format("{}: {}.\nThe reply starts {}", refusal.place, refusal.problem,
                               in_quotes(run.out));
    return {crashed, "printed no valid reply"};
  }
}

}  // namespace

std::string_view name_of(CaseStatus status) {
  constexpr std::array names{"passed", "failed", "crashed", "timed_out", "skipped"};
  return names.at(static_cast<std::size_t>(status));
}

Judgement judge(const Fixture& fixture, const Finished& run, bool laws_only) {
  const auto dictionary = std::make_shared<Dictionary>();
  Counterexample scene = scene_of(fixture, dictionary);
  const auto [status, reason] = verdict_on(fixture, run, laws_only, *dictionary, scene);
  Judgement result{status, reason};
  if (!result.is_bad()) return result;
  scene.title = fixture.id + ": the implementation " + reason;
  for (const std::string& more :
       {fixture.about, run.err.empty() ? "" : "Standard error:\n" + run.err}) {
    if (!more.empty()) scene.detail += (scene.detail.empty() ? "" : "\n") + more;
  }
  result.counterexample = std::move(scene);
  return result;
}

Judgement run_case(const Fixture& fixture, const Implementation& implementation) {
  if (implementation.laws_only && operation_of(fixture.request) != "merge_stars") {
    return {CaseStatus::skipped, "the laws are about merge_stars"};
  }
  const std::string request = fixture.request.dump() + "\n";
  return judge(fixture, run_command(implementation.command, request, implementation.timeout),
               implementation.laws_only);
}

void require_command(const Implementation& implementation) {
  if (!implementation.command.empty()) return;
  throw Refusal("arguments", "there is no command to test",
                "Give it after --, as in `-- python3 my_merge.py`");
}

}  // namespace starmerge
