#include "proptests/induction/lemmas.hpp"

#include <gmock/gmock.h>
#include <z3++.h>

#include "proptests/induction/interpretations.hpp"

namespace starmerge {
namespace {

std::string run_script(const std::string& script) {
  z3::context context;
  return Z3_eval_smtlib2_string(context, script.c_str());
}

TEST(Lemmas, RunAsExported) {
  const Theory& theory = round_theory();
  EXPECT_EQ(run_script(to_smt_lib(theory, theory.lemmas[0], LemmaForm::whole)), "unsat\n");
  EXPECT_EQ(run_script(to_smt_lib(theory, theory.lemmas[0], LemmaForm::twin)), "sat\n");
}

TEST(Lemmas, WithContradictoryPremisesAreVacuous) {
  Lemma lemma = round_theory().lemmas[0];
  lemma.premises.push_back({"", "(not " + lemma.premises.back().formula + ")"});
  EXPECT_EQ(decide(round_theory(), lemma, LemmaForm::whole), Verdict::vacuous);
}

TEST(Lemmas, WithAFalseConclusionAreNotProved) {
  Lemma lemma = round_theory().lemmas[0];
  lemma.conclusion = "(not goes-on)";
  EXPECT_NE(decide(round_theory(), lemma, LemmaForm::whole), Verdict::proved);
  // A twin is sought among few elements, where Z3 does find the counterexample.
  lemma.premises.push_back({"", "true"});
  EXPECT_EQ(decide(round_theory(), lemma, LemmaForm::twin), Verdict::refuted);
}

std::string words_of(const Premise* premise) { return premise == nullptr ? "" : premise->in_words; }

/// One round along i → a → b. A row, or an offer, is a letter or `-` for each of a, b and i.
std::string broken_in(const std::string& before, const std::string& trial, const std::string& after,
                      const std::string& offered, const RoundRecord& round) {
  std::string cells = "-" + before + trial + after + offered;
  std::erase(cells, ' ');
  const spec::Paths chain{{"i", "a", "b"}};
  RoundInterpretation meaning(
      {{"D", "i", {"a", "b", "i"}, chain, chain}}, {2}, {},
      [&](std::size_t a, std::size_t b) { return cells.at(a) == cells.at(b); });
  return words_of(meaning.broken_premise(round));
}

TEST(Premises, OfARoundCanBreak) {
  using testing::HasSubstr;
  const std::string gap = "xp1 x-2";
  const std::string full = "xp1 xp2";
  const RoundRecord taken{{{1, 0, 0, true, true}}, true};
  const RoundRecord withdrawn{{{1, 0, 0, true, false}}, false};
  EXPECT_EQ(broken_in(gap, full, full, "-p-", taken), "");
  EXPECT_THAT(broken_in(full, full, full, "-p-", taken), HasSubstr("in gaps"));
  EXPECT_THAT(broken_in(gap, gap, full, "-p-", taken), HasSubstr("the trial copy"));
  EXPECT_THAT(broken_in(gap, full, gap, "-p-", taken), HasSubstr("are written"));
  EXPECT_THAT(broken_in(gap, "xp1 xq2", "xp1 xq2", "-q-", taken), HasSubstr("are withdrawn"));
  EXPECT_THAT(broken_in("xp1 y-2", "xp1 yp2", "xp1 yp2", "-p-", taken), HasSubstr("a donor's"));
  EXPECT_THAT(broken_in(full, full, full, "", {{}, true}), HasSubstr("another round"));
  EXPECT_THAT(broken_in(gap, gap, gap, "", {}), HasSubstr("section 7.1"));
  EXPECT_THAT(broken_in(gap, full, gap, "-p-", withdrawn), HasSubstr("the short cut"));
}

}  // namespace
}  // namespace starmerge
