// The checkers for concrete cells, compiled once.
#include "invariants/check_laws.hpp"
#include "invariants/equivalence.hpp"

namespace starmerge {

template Trace<Code> trace(const Warehouse<Code>&, const Warehouse<Code>&, const Warehouse<Code>&,
                           const Options&, ExactArithmetic&);
template Violations check_law(Law, const Trace<Code>&, ExactArithmetic&);
template Violations differences(const Warehouse<Code>&, const Warehouse<Code>&, ExactArithmetic&);

}  // namespace starmerge
