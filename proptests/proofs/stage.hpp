#pragma once

#include <functional>
#include <memory>

#include "invariants/violation.hpp"
#include "proptests/proofs/refinement.hpp"

namespace starmerge {

/// A claim about one part of `algorithms/`. It reads two warehouses as the state to start from.
struct StageClaim {
  /// The law that it counts towards.
  Law law;
  /// What is wrong when it fails.
  std::string fault;
  std::function<bool(const Inputs<Symbol>&, RealArithmetic&, spec::Run&)> symbolic;
  std::function<bool(const Inputs<Code>&, ExactArithmetic&, spec::Run&)> concrete;
  /// Of the orders of the dimensions' rows, it takes only the one that the laws are checked on.
  bool takes_one_order = false;
};

/// `claim(inputs, numbers, run)` must be generic over the cell.
template <class Claim>
std::shared_ptr<StageClaim> stage_of(Law law, const std::string& fault, const Claim& claim) {
  return std::make_shared<StageClaim>(StageClaim{law, fault, claim, claim});
}

template <class Claim, Cell C, Arithmetic<C> A>
bool holds(const Claim& claim, const Inputs<C>& state, A& numbers, spec::Run& run) {
  return unless_it_fails([&] { return claim(state, numbers, run); },
                         [](const char* /*message*/) { return false; });
}

/// The dimensions of both sides, with the hierarchies named `merged` marked so.
template <Cell C>
Drafts<C> drafts_of(const Inputs<C>& state) {
  Drafts<C> all;
  for (const auto* side : {&state.left, &state.right}) {
    for (const Dimension<C>& dimension : side->dimensions) {
      Draft<C>& draft = all.emplace_back(Draft<C>{dimension});
      for (const auto& [name, levels] : dimension.hierarchies) {
        if (name.starts_with("merged")) draft.merged.insert(levels);
      }
    }
  }
  return all;
}

}  // namespace starmerge
