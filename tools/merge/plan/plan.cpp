#include "tools/merge/plan/plan.hpp"

#include "model/exact_arithmetic.hpp"

namespace starmerge {

const SharedRows& Plan::rows_of(bool is_left, const std::string& fact) const {
  const auto& facts = (is_left ? left : right).facts;
  return (is_left ? left_rows : right_rows)
      .at(static_cast<std::size_t>(find_by_name(facts, fact) - facts.data()));
}

SharedRows& Plan::rows_of(bool is_left, const std::string& fact) {
  return const_cast<SharedRows&>(std::as_const(*this).rows_of(is_left, fact));
}

Merged<Code> merge_dimensions_of(const Plan& plan, const Options& options) {
  Dictionary none;
  ExactArithmetic unused(none);
  return merge_star(Warehouse<Code>{plan.left.name, plan.left.dimensions},
                    Warehouse<Code>{plan.right.name, plan.right.dimensions}, options, unused);
}

Plan plain_plan(Warehouse<Code> left, Warehouse<Code> right, const Options& options,
                FactStore& store, Dictionary& dictionary) {
  Plan plan{std::move(left), std::move(right), {}, {}, options};
  for (const bool is_left : {true, false}) {
    for (Fact<Code>& fact : (is_left ? plan.left : plan.right).facts) {
      LoadedTable loaded{std::move(fact.table), fact.name, numbered_rows(fact.name)};
      const auto loader = store.loader();
      loader->end_file(loaded, dictionary);
      (is_left ? plan.left_rows : plan.right_rows)
          .push_back(loader->finish(loaded, Cells::verbatim, dictionary));
      fact.table = std::move(loaded.table);
    }
  }
  return plan;
}

}  // namespace starmerge
