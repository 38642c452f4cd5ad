#include "proptests/induction/lemmas.hpp"

#include <z3++.h>

namespace starmerge {
namespace {

/// A table of any number of rows, with the two levels of a roll-up.
constexpr auto roll_up_table = R"((declare-sort Row 0)
(declare-sort Cell 0)
(declare-const empty Cell)
(declare-fun lower (Row) Cell)
(declare-fun upper (Row) Cell)
(declare-const target Row)
)";

constexpr auto donation = R"((declare-const donor Row)
(define-fun upper-after ((r Row)) Cell (ite (= r target) (upper donor) (upper r)))
)";

constexpr auto donor_agrees = "(= (lower donor) (lower target))";

/// No value of the column `a` has two values of the column `b`.
std::string is_functional(const std::string& a, const std::string& b) {
  const auto of = [](const std::string& column, const char* row) {
    return "(" + column + " " + row + ")";
  };
  return "(forall ((r Row) (s Row))\n  (=> (and (= " + of(a, "r") + " " + of(a, "s") +
         ") (distinct " + of(a, "r") + " empty)\n           (distinct " + of(b, "r") +
         " empty) (distinct " + of(b, "s") + " empty))\n      (= " + of(b, "r") + " " + of(b, "s") +
         ")))";
}

std::string shows_the_world(const std::string& column, const std::string& truth) {
  return "(forall ((r Row)) (or (= (" + column + " r) empty) (= (" + column + " r) (" + truth +
         " r))))";
}

Lemma step_keeps_roll_up() {
  return {"step-keeps-roll-up",
          "Completing an upper level from a donor keeps the roll-up functional.",
          std::string(roll_up_table) + donation,
          {is_functional("lower", "upper"), "(= (upper target) empty)",
           "(distinct (upper donor) empty)", "(distinct (lower target) empty)"},
          donor_agrees,
          "the donor has the row's lower value",
          is_functional("lower", "upper-after")};
}

Lemma withdrawal_keeps_roll_up() {
  return {"withdrawal-keeps-roll-up",
          "Completing a lower level keeps the roll-up functional, unless the offer is withdrawn.",
          std::string(roll_up_table) + R"((declare-const offer Cell)
(define-fun lower-after ((r Row)) Cell (ite (= r target) offer (lower r)))
)",
          {is_functional("lower", "upper"), "(= (lower target) empty)", "(distinct offer empty)"},
          "(not (exists ((r Row))\n"
          "  (and (= (lower r) offer) (distinct (upper r) (upper target) empty))))",
          "no row gives the offered value another parent",
          is_functional("lower-after", "upper")};
}

Lemma step_agrees_with_world() {
  return {"step-agrees-with-world",
          "Completing a cell from a donor keeps a table in agreement with a hidden world.",
          std::string(roll_up_table) + donation + R"((declare-fun true-lower (Row) Cell)
(declare-fun true-upper (Row) Cell)
)",
          {shows_the_world("lower", "true-lower"), shows_the_world("upper", "true-upper"),
           "(distinct (upper donor) empty)", "(distinct (lower target) empty)", donor_agrees},
          "(forall ((r Row) (s Row))\n"
          "  (=> (= (true-lower r) (true-lower s)) (= (true-upper r) (true-upper s))))",
          "the world obeys the roll-up",
          shows_the_world("upper-after", "true-upper")};
}

Lemma insertion_keeps_count() {
  return {"insertion-keeps-count",
          "Inserting a row on either side keeps N′ = N1 + N2 − N∩.",
          R"((declare-sort Key 0)
; `own` is the side that gets the row. Each count is the size of its set of keys.
(declare-fun in-own (Key) Bool)
(declare-fun in-other (Key) Bool)
(declare-fun in-merged (Key) Bool)
(declare-const n-own Int)
(declare-const n-other Int)
(declare-const n-shared Int)
(declare-const n-merged Int)
(declare-const key Key)
(define-fun in-own-after ((k Key)) Bool (or (= k key) (in-own k)))
(define-fun in-merged-after ((k Key)) Bool (or (= k key) (in-merged k)))
(define-fun n-shared-after () Int (+ n-shared (ite (in-other key) 1 0)))
(define-fun n-merged-after () Int (+ n-merged (ite (in-merged key) 0 1)))
)",
          {"(forall ((k Key)) (= (in-merged k) (or (in-own k) (in-other k))))",
           "(= n-merged (- (+ n-own n-other) n-shared))"},
          "(not (in-own key))",
          "the key is new on its side",
          "(and (forall ((k Key)) (= (in-merged-after k) (or (in-own-after k) (in-other k))))\n"
          "  (= n-merged-after (- (+ n-own 1 n-other) n-shared-after)))"};
}

std::string premises_of(const Lemma& lemma, LemmaForm form) {
  std::string script = lemma.declarations;
  for (const std::string& premise : lemma.premises) script += "(assert " + premise + ")\n";
  if (form == LemmaForm::twin) return script;
  return script + "; The key premise: " + lemma.key_premise_in_words + ".\n(assert " +
         lemma.key_premise + ")\n";
}

std::string denial_of(const Lemma& lemma, LemmaForm form) {
  return premises_of(lemma, form) + "; The conclusion, denied.\n(assert (not " + lemma.conclusion +
         "))\n";
}

const Lemma& for_models(const Lemma& lemma) {
  return lemma.on_few_rows ? *lemma.on_few_rows : lemma;
}

z3::check_result check_script(const std::string& script) {
  z3::context context;
  z3::solver solver(context, z3::solver::simple());
  solver.set("rlimit", 3'000'000U);
  solver.from_string(script.c_str());
  return solver.check();
}

}  // namespace

std::vector<Lemma> all_lemmas() {
  return {step_keeps_roll_up(), withdrawal_keeps_roll_up(), step_agrees_with_world(),
          insertion_keeps_count()};
}

std::string to_smt_lib(const Lemma& lemma, LemmaForm form) {
  const std::string expectation =
      form == LemmaForm::whole
          ? "Expect unsat."
          : "This twin lacks the premise that " + lemma.key_premise_in_words + ". Expect sat.";
  const Lemma& shown = form == LemmaForm::twin ? for_models(lemma) : lemma;
  return "; " + lemma.statement + "\n; " + expectation + "\n(set-logic UFLIA)\n" +
         denial_of(shown, form) + "(check-sat)\n";
}

Verdict decide(const Lemma& lemma, LemmaForm form) {
  const bool is_confined = form == LemmaForm::twin && lemma.on_few_rows;
  const z3::check_result denial =
      check_script(denial_of(is_confined ? *lemma.on_few_rows : lemma, form));
  if (denial == z3::sat) return Verdict::refuted;
  if (denial == z3::unknown || is_confined) return Verdict::no_verdict;
  const z3::check_result premises = check_script(premises_of(for_models(lemma), form));
  if (premises == z3::unknown) return Verdict::no_verdict;
  return premises == z3::sat ? Verdict::proved : Verdict::vacuous;
}

}  // namespace starmerge
