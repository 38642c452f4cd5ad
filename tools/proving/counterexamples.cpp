#include "tools/proving/counterexamples.hpp"

#include <fmt/format.h>

#include "proptests/generators/shrinks.hpp"
#include "proptests/proofs/concrete_run.hpp"
#include "proptests/proofs/schemas.hpp"
#include "proptests/proofs/subject.hpp"
#include "tools/report/summary/breaches.hpp"

namespace starmerge {
namespace {

Refutation shrunk_refutation(const Subject& subject, Refutation found,
                             const std::vector<Law>& laws) {
  if (!found.stage.empty()) return found;
  const auto still_fails = [&](const StarPair& pair) {
    Refutation run =
        run_concretely(subject, {pair.dictionary, {pair.left, pair.right}, pair.options}, laws);
    if (run.violations.empty()) return false;
    found = std::move(run);
    return true;
  };
  const StarPair start{found.dictionary, found.inputs.left, found.inputs.right, found.options, {}};
  if (still_fails(start)) shrunk(start, still_fails);
  return found;
}

std::string title_of(const Subject& subject, const Refutation& found) {
  const Law law = leading(found.violations).law;
  const std::string who =
      found.stage.empty() ? subject.name : fmt::format("From this state, {}", found.stage);
  if (law == Law::equivalent) return who + " differs from the specification";
  return fmt::format("{} breaks {}", who,
                     law == Law::own ? std::string_view(subject.own_law->name) : name_of(law));
}

}  // namespace

Counterexample counterexample_of(const Subject& subject, Refutation found,
                                 const std::vector<Law>& laws, const std::string& origin) {
  found = shrunk_refutation(subject, std::move(found), laws);
  Counterexample shown{.title = title_of(subject, found),
                       .dictionary = found.dictionary,
                       .left = found.inputs.left,
                       .right = found.inputs.right,
                       .options = found.options,
                       .actual = found.actual,
                       .refused = found.is_void,
                       .violations = found.violations,
                       .detail = found.detail.empty() ? origin : found.detail + "\n" + origin,
                       .is_of_stage = !found.stage.empty(),
                       .helper_id = anchor_schema().id};
  if (!found.is_void) shown.expected = found.expected;
  if (subject.own_law) shown.own_law = {subject.own_law->name, subject.own_law->statement};
  return shown;
}

std::vector<Counterexample> counterexamples_of(const Subject& subject, const Proof& proof,
                                               const ProofSettings& settings) {
  std::vector<Counterexample> all;
  for (const LawOutcome& law : proof.laws) {
    if (!law.refutation || (!all.empty() && !settings.keeps_going)) continue;
    all.push_back(counterexample_of(subject, *law.refutation,
                                    settings.keeps_going ? std::vector{law.law} : settings.laws,
                                    "Z3 found the fault, and the concrete code shows it too."));
  }
  return all;
}

}  // namespace starmerge
