#include "tools/proving/output.hpp"

#include <map>
#include <set>

#include <fmt/format.h>

#include "tools/report/json/json_reports.hpp"
#include "tools/report/terminal/terminal_reports.hpp"
#include "tools/report/wording/grid.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

template <class Named>
std::string name_text(Named named) {
  return std::string(name_of(named));
}

std::string bounds_text(const Proof& proof) {
  Grid grid({"Up to", "Exhausted", "Schemas", "Paths"}, 2, proof.bounds.size());
  for (std::size_t number = 0; const BoundOutcome& bound : proof.bounds) {
    grid.add({fmt::format("{:2} {}", ++number, printable(bound.description)),
              bound.is_exhausted ? "yes" : "no", with_commas(bound.schemas),
              with_commas(bound.paths)});
  }
  return to_text(grid);
}

bool is_refuted(const LawOutcome& law) { return law.verdict == Verdict::refuted; }

std::string laws_text(const Proof& proof, const std::string& own_law) {
  Grid grid({"Law", "Verdict", "Schemas", "Exercised in", "Paths", "Solver calls"}, 2,
            proof.laws.size());
  std::map<std::string, std::size_t> no_verdict;
  std::string vacuous;
  for (const LawOutcome& law : proof.laws) {
    grid.add({law.law == Law::own ? printable(own_law) : name_text(law.law), name_text(law.verdict),
              with_commas(law.schemas), with_commas(law.exercised_schemas), with_commas(law.paths),
              with_commas(law.solver_calls)});
    if (law.verdict == Verdict::no_verdict) ++no_verdict[law.reason];
    if (law.verdict == Verdict::vacuous) {
      vacuous +=
          fmt::format("{} is vacuous: {}.\n",
                      law.law == Law::own ? printable(own_law) : name_text(law.law), law.reason);
    }
  }
  std::string notes;
  for (const auto& [reason, laws] : no_verdict) {
    notes += fmt::format("No verdict for {}: {}.\n", counted(laws, "law"), printable(reason));
  }
  if (!no_verdict.empty() && std::ranges::none_of(proof.laws, is_refuted))
    notes +=
        "Ask for fewer rows or columns, or allow more time with --timeout. If the schemas are your\n"
        "own, cut their tables down to three or four columns.\n";
  if (!vacuous.empty()) notes += vacuous + "Widen the bounds, or choose laws with --law.\n";
  return to_text(grid) + (notes.empty() ? "" : "\n" + notes);
}

std::string rules_text(const Proof& proof) {
  Grid grid({"Section", "Rule of the specification", "First triggered in", "Paths"}, 3,
            proof.rules.size());
  for (const auto& [rule, paths, bound] : proof.rules) {
    grid.add({std::string(rule.section), std::string(rule.name),
              paths == 0 ? "none" : "bound " + std::to_string(bound + 1), with_commas(paths)});
  }
  return to_text(grid);
}

std::string lemmas_text(const std::vector<Theorem>& lemmas) {
  Grid grid({"For any number of rows", "About", "Verdict", "Its twin", "Instances"}, 4,
            lemmas.size());
  for (const Theorem& one : lemmas) {
    grid.add({one.name, one.about, name_text(one.verdict), name_text(one.twin),
              with_commas(one.instances)});
  }
  return to_text(grid);
}

std::string summary_text(const ProveOutcome& outcome) {
  const Proof& proof = outcome.proof;
  const Verdict verdict = overall_verdict(outcome);
  std::string text = verdict == Verdict::proved    ? "Proved"
                     : verdict == Verdict::refuted ? "Refuted"
                                                   : "Not proved";
  if (proof.laws.empty()) return text + ": " + counted(outcome.lemmas.size(), "theorem") + ".\n";
  if (verdict == Verdict::proved)
    text += " within these bounds, whichever cells are empty or equal";
  return fmt::format("{}: {}, {} of the merge, {}, {:.1f} s.\n", text,
                     counted(proof.schemas, "schema pair"), counted(proof.paths, "path"),
                     counted(proof.solver_calls, "solver call"), outcome.seconds);
}

}  // namespace

Verdict overall_verdict(const ProveOutcome& outcome) {
  std::set<Verdict> verdicts;
  for (const LawOutcome& law : outcome.proof.laws) verdicts.insert(law.verdict);
  for (const Theorem& one : outcome.lemmas) {
    verdicts.insert(one.verdict);
    if (one.twin != Verdict::refuted) {
      verdicts.insert(one.twin == Verdict::no_verdict ? one.twin : Verdict::vacuous);
    }
  }
  return worst_of(verdicts);
}

std::string to_text(const ProveOutcome& outcome) {
  std::string text;
  for (const Counterexample& one : outcome.counterexamples) {
    text += "\n" + format_counterexample(one, Tables::shown);
  }
  Proof tallies = outcome.proof;
  if (!text.empty() || !outcome.lists_rules) tallies.rules.clear();
  // A search that ended at a refutation says nothing of its bounds, and they would only hide it.
  if (!text.empty() && !std::ranges::all_of(tallies.bounds, &BoundOutcome::is_exhausted))
    tallies.bounds.clear();
  text += bounds_text(tallies) + rules_text(tallies) + laws_text(tallies, outcome.own_law) +
          lemmas_text(outcome.lemmas);
  return text.substr(1) + "\n" + summary_text(outcome);
}

Json to_json(const ProveOutcome& outcome) {
  const Proof& proof = outcome.proof;
  Json json{{"verdict", name_of(overall_verdict(outcome))},
            {"schemas", proof.schemas},
            {"paths", proof.paths},
            {"solver_calls", proof.solver_calls},
            {"seconds", outcome.seconds}};
  for (const char* list : {"bounds", "rules", "laws", "lemmas", "counterexamples"}) {
    json[list] = Json::array();
  }
  for (const BoundOutcome& bound : proof.bounds) {
    json["bounds"].push_back({{"description", bound.description},
                              {"exhausted", bound.is_exhausted},
                              {"schemas", bound.schemas},
                              {"paths", bound.paths}});
  }
  for (const LawOutcome& law : proof.laws) {
    json["laws"].push_back({{"law", name_of(law.law)},
                            {"verdict", name_of(law.verdict)},
                            {"schemas", law.schemas},
                            {"exercised_schemas", law.exercised_schemas},
                            {"paths", law.paths},
                            {"solver_calls", law.solver_calls}});
    if (!law.reason.empty()) json["laws"].back()["reason"] = law.reason;
  }
  for (const auto& [rule, paths, bound] : proof.rules) {
    json["rules"].push_back({{"section", rule.section}, {"rule", rule.name}, {"paths", paths}});
    if (paths > 0) json["rules"].back()["first_in"] = proof.bounds[bound].description;
  }
  for (const Theorem& one : outcome.lemmas) {
    json["lemmas"].push_back({{"lemma", one.name},
                              {"about", one.about},
                              {"statement", one.statement},
                              {"instances", one.instances},
                              {"verdict", name_of(one.verdict)},
                              {"twin_lacks", one.twin_lacks},
                              {"twin_verdict", name_of(one.twin)}});
  }
  for (const Counterexample& one : outcome.counterexamples) {
    json["counterexamples"].push_back(to_json(one));
    if (fits_in_fixture(one)) json["counterexamples"].back()["fixture"] = to_fixture(one);
  }
  return json;
}

}  // namespace starmerge
