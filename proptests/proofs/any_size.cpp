#include "proptests/proofs/any_size.hpp"

#include "model/pairing.hpp"

namespace starmerge {
namespace {

/// Adds one pair of schemas to the theorem about the code.
void add_instance(const SchemaPair& pair, const Options& options, Theorem& orders,
                  PossibleResults& results) try {
  const Situation situation = situation_of(pair, options);
  if (results.contains(situation)) return;
  try {
    require_pairable(pair.left, pair.right);
  } catch (const Refusal&) {
    return;
  }
  // The other options change only cells, and so only the answers.
  const Options of_schemas{.keep_hierarchies = options.keep_hierarchies,
                           .never_below = options.never_below};
  Possibilities all = with_any_answers(pair, of_schemas, LemmaForm::whole);
  ++orders.instances;
  if (!all.keeps_orders) orders.verdict = Verdict::refuted;
  if (orders.twin != Verdict::refuted &&
      !with_any_answers(pair, of_schemas, LemmaForm::twin).keeps_orders) {
    orders.twin = Verdict::refuted;
  }
  results[situation] = std::move(all.results);
} catch (const std::exception&) {
  // The proof within bounds can tell what is wrong with the code.
  if (orders.verdict == Verdict::proved) orders.verdict = Verdict::no_verdict;
}

}  // namespace

std::vector<Theorem> theorems_for_any_schema() {
  std::vector<Theorem> theorems;
  const Theory& theory = round_theory();
  theorems.reserve(theory.lemmas.size());
  for (const Lemma& lemma : theory.lemmas) {
    theorems.push_back(
        {lemma.name, lemma.statement, "any schema", lemma.premises.back().in_words, 1,
         decide(theory, lemma, LemmaForm::whole), decide(theory, lemma, LemmaForm::twin),
         to_smt_lib(theory, lemma, LemmaForm::whole), to_smt_lib(theory, lemma, LemmaForm::twin)});
  }
  return theorems;
}

AnyAnswers orders_with_any_answers(const std::vector<Bound>& bounds) {
  Theorem orders{"any-answers-keep-orders",
                 "Each order and tie of an input is in the result, whatever the rows answer.",
                 "the code, less completion",
                 "an original with no row stays",
                 0,
                 Verdict::proved,
                 Verdict::proved};
  const auto results = std::make_shared<PossibleResults>();
  for (const Bound& bound : bounds) {
    if (bound.stage != nullptr || bound.free_cells > 0) continue;
    for (const SchemaPair& pair : bound.schemas) {
      for (const Options& options : bound.options) add_instance(pair, options, orders, *results);
    }
  }
  return {orders, results};
}

}  // namespace starmerge
