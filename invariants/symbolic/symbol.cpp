#include "invariants/symbolic/symbol.hpp"

namespace starmerge {

void throw_mixed_domains(const Domain& a, const Domain& b) {
  throw std::logic_error("cells of '" + a.name + "' and '" + b.name + "' were compared");
}

}  // namespace starmerge
