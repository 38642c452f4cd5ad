#include "proptests/induction/lemmas.hpp"

#include <gtest/gtest.h>
#include <z3++.h>

namespace starmerge {
namespace {

std::string run_script(const std::string& script) {
  z3::context context;
  return Z3_eval_smtlib2_string(context, script.c_str());
}

TEST(Lemmas, AreProvedAndTheirTwinsRefuted) {
  for (const Lemma& lemma : all_lemmas()) {
    EXPECT_EQ(decide(lemma, LemmaForm::whole), Verdict::proved) << lemma.name;
    EXPECT_EQ(decide(lemma, LemmaForm::twin), Verdict::refuted) << lemma.name;
  }
}

TEST(Lemmas, RunAsExported) {
  for (const Lemma& lemma : all_lemmas()) {
    EXPECT_EQ(run_script(to_smt_lib(lemma, LemmaForm::whole)), "unsat\n") << lemma.name;
    EXPECT_EQ(run_script(to_smt_lib(lemma, LemmaForm::twin)), "sat\n") << lemma.name;
  }
}

TEST(Lemmas, WithContradictoryPremisesAreVacuous) {
  Lemma lemma = all_lemmas().front();
  lemma.premises.push_back("(not " + lemma.key_premise + ")");
  EXPECT_EQ(decide(lemma, LemmaForm::whole), Verdict::vacuous);
}

}  // namespace
}  // namespace starmerge
