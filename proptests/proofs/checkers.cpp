// The checkers for symbolic cells, compiled once.
#include "proptests/proofs/checkers.hpp"

namespace starmerge {

template Trial<Symbol> trace(const Warehouse<Symbol>&, const Warehouse<Symbol>&,
                             const Warehouse<Symbol>&, const Options&, RealArithmetic&);
template Violations check_law(Law, const Trial<Symbol>&, RealArithmetic&);
template Violations differences(const Warehouse<Symbol>&, const Warehouse<Symbol>&,
                                RealArithmetic&);

}  // namespace starmerge
