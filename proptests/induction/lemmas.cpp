#include "proptests/induction/lemmas.hpp"

#include <map>

#include <z3++.h>

#include "proptests/induction/s_expression.hpp"

namespace starmerge {
namespace {

/// Solvers find few models of formulas with quantifiers. So models are sought among this many
/// elements, with each quantifier spelled out. No proof uses them.
const std::map<std::string, int> few_elements{
    {"Dimension", 1}, {"Row", 3}, {"Attribute", 2}, {"Chain", 1}, {"Offer", 2}};

std::string among_few(const SExpression& expression) {
  if (expression.items.empty()) return to_string(expression);
  if (expression.head() == "declare-sort" && few_elements.contains(expression.items[1].word)) {
    const std::string& sort = expression.items[1].word;
    std::string elements;
    for (int i = 1; i <= few_elements.at(sort); ++i)
      elements += "(" + sort + std::to_string(i) + ")";
    return "(declare-datatypes ((" + sort + " 0)) ((" + elements + ")))";
  }
  const bool is_quantifier = expression.head() == "forall" || expression.head() == "exists";
  if (!is_quantifier || !few_elements.contains(expression.items[1].items[0].items[1].word)) {
    std::string text;
    for (const SExpression& item : expression.items) text += " " + among_few(item);
    return "(" + text.substr(1) + ")";
  }
  std::string body = among_few(expression.items[2]);
  for (const SExpression& variable : expression.items[1].items) {
    const std::string& sort = variable.items[1].word;
    std::string cases = expression.head() == "forall" ? "(and true" : "(or false";
    for (int i = 1; i <= few_elements.at(sort); ++i) {
      cases +=
          " (let ((" + variable.items[0].word + " " + sort + std::to_string(i) + ")) " + body + ")";
    }
    body = cases + ")";
  }
  return body;
}

std::string among_few(const std::string& script) {
  std::string text;
  for (const SExpression& command : parse_s_expressions(script)) text += among_few(command) + "\n";
  return text;
}

std::string premises_of(const Theory& theory, const Lemma& lemma, LemmaForm form) {
  std::string script = theory.vocabulary + lemma.setting;
  for (const Premise& premise : lemma.premises) {
    if (form == LemmaForm::twin && &premise == &lemma.premises.back()) break;
    script += "; Premise: " + premise.in_words + ".\n(assert " + premise.formula + ")\n";
  }
  return script;
}

std::string denial_of(const Theory& theory, const Lemma& lemma, LemmaForm form) {
  const std::string script = premises_of(theory, lemma, form) +
                             "; The conclusion, denied.\n(assert (not " + lemma.conclusion + "))\n";
  return form == LemmaForm::twin ? among_few(script) : script;
}

z3::check_result check_script(const std::string& script) {
  z3::context context;
  z3::solver solver(context, z3::solver::simple());
  solver.set("rlimit", 5'000'000U);
  solver.from_string(script.c_str());
  return solver.check();
}

}  // namespace

std::string to_smt_lib(const Theory& theory, const Lemma& lemma, LemmaForm form) {
  const std::string expectation = form == LemmaForm::whole ? "Expect unsat.\n(set-logic UF)\n"
                                                           : "This twin lacks the premise that " +
                                                                 lemma.premises.back().in_words +
                                                                 ". Expect sat.\n(set-logic ALL)\n";
  return "; " + lemma.statement + "\n; " + expectation + denial_of(theory, lemma, form) +
         "(check-sat)\n";
}

Verdict decide(const Theory& theory, const Lemma& lemma, LemmaForm form) {
  const z3::check_result denial = check_script(denial_of(theory, lemma, form));
  if (denial == z3::sat) return Verdict::refuted;
  if (denial == z3::unknown || form == LemmaForm::twin) return Verdict::no_verdict;
  const z3::check_result premises = check_script(among_few(premises_of(theory, lemma, form)));
  if (premises == z3::unknown) return Verdict::no_verdict;
  return premises == z3::sat ? Verdict::proved : Verdict::vacuous;
}

}  // namespace starmerge
