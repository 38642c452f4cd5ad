#pragma once

#include <functional>

#include "algorithms/merge_star.hpp"
#include "invariants/symbolic/real_arithmetic.hpp"
#include "proptests/faulty/faults.hpp"
#include "proptests/faulty/merge_steps.hpp"
#include "proptests/induction/any_answers.hpp"
#include "proptests/proofs/inputs.hpp"
#include "proptests/properties/observation.hpp"

namespace starmerge {

/// A law that the project does not have, for symbolic cells and for concrete ones.
struct OwnLaw {
  template <Cell C>
  using Test =
      std::function<Observation(const Inputs<C>&, const Options&, const Warehouse<C>& result)>;

  std::string name;
  std::string statement;
  Test<Symbol> symbolic;
  Test<Code> concrete;
  /// A law that gives only a `bool` counts as applying to every merge.
  bool says_when_it_applies = true;
};

/// `law(inputs, options, result)` gives an `Observation` or a `bool`, and must be generic over the
/// cell. It may ask whether a cell is empty, and whether two cells of one attribute are equal.
template <class Function>
OwnLaw law_of(std::string name, std::string statement, Function law) {
  using Result =
      std::invoke_result_t<Function, const Inputs<Code>&, const Options&, const Warehouse<Code>&>;
  if constexpr (std::same_as<Result, Observation>) {
    return {std::move(name), std::move(statement), law, law};
  } else {
    const auto observe = [law](const auto&... merge) {
      return law(merge...) ? Observation::holds() : Observation::broken("");
    };
    return {std::move(name), std::move(statement), observe, observe, false};
  }
}

/// The code under proof: one generic merge, for symbolic cells and for the concrete replay.
struct Subject {
  std::function<Merged<Symbol>(const Inputs<Symbol>&, const Options&, RealArithmetic&)> symbolic;
  std::function<Merged<Code>(const Inputs<Code>&, const Options&, ExactArithmetic&)> concrete;
  /// What a report calls it.
  std::string name = "The reference";
  /// What `Law::own` says of it.
  std::optional<OwnLaw> own_law{};
  /// For `Law::formulas`: what can become of some schemas, whatever their rows.
  std::shared_ptr<const PossibleResults> possible_results{};
};

/// `merge(inputs, options, numbers)` must be generic over the cell.
template <class Merge>
Subject subject_of(Merge merge) {
  return {merge, merge};
}

/// The merge with these steps, which derive from `MergeSteps`.
template <class OwnSteps>
Subject variant_of(const std::string& name, OwnSteps steps) {
  Subject subject = subject_of([steps](const auto& inputs, const Options& options, auto& numbers) {
    return merge_with(steps, inputs.left, inputs.right, options, numbers);
  });
  subject.name = "The variant " + name;
  return subject;
}

/// `merge_star` itself.
Subject reference_subject();

/// A fault that is about spelling changes nothing here.
Subject faulty_subject(Fault fault);

/// On symbolic cells, the algorithms call this in place of the template. It shows its arguments to
/// a `CompletionWatch`, and then calls the template.
Drafts<Symbol> complete_empty(Drafts<Symbol> all, Log<Symbol>& log, const Options& options);

STARMERGE_STEP_INSTANCES(extern template, Symbol, RealArithmetic);
extern template Merged<Symbol> merge_star(const Warehouse<Symbol>&, const Warehouse<Symbol>&,
                                          const Options&, RealArithmetic&);

}  // namespace starmerge
