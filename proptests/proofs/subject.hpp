#pragma once

#include <functional>

#include "algorithms/merge_star.hpp"
#include "invariants/symbolic/real_arithmetic.hpp"
#include "proptests/faulty/faults.hpp"
#include "proptests/proofs/inputs.hpp"

namespace starmerge {

/// The code under proof: one generic merge, for symbolic cells and for the concrete replay.
struct Subject {
  std::function<Merged<Symbol>(const Inputs<Symbol>&, const Options&, RealArithmetic&)> symbolic;
  std::function<Merged<Code>(const Inputs<Code>&, const Options&, ExactArithmetic&)> concrete;
};

/// `merge(inputs, options, numbers)` must be generic over the cell.
template <class Merge>
Subject subject_of(Merge merge) {
  return {merge, merge};
}

/// `merge_star` itself.
Subject reference_subject();

/// A fault that is about spelling changes nothing here.
Subject faulty_subject(Fault fault);

extern template Merged<Symbol> merge_star(const Warehouse<Symbol>&, const Warehouse<Symbol>&,
                                          const Options&, RealArithmetic&);

}  // namespace starmerge
