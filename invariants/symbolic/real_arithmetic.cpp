#include "invariants/symbolic/real_arithmetic.hpp"

namespace starmerge {

RealTotal operator+(RealTotal a, const RealTotal& b) {
  a.domain = common_domain(a.domain, b.domain);
  a.terms.insert(a.terms.end(), b.terms.begin(), b.terms.end());
  return a;
}

bool operator==(const RealTotal& a, const RealTotal& b) {
  Domain* domain = common_domain(a.domain, b.domain);
  if (domain == nullptr) return true;
  Solver& solver = domain->explorer.solver();
  return domain->explorer.decide(
      *domain, {Question::Kind::equal_totals, solver.list(a.terms), solver.list(b.terms)});
}

std::string to_string(const RealTotal& total) {
  return "a sum of " + std::to_string(total.terms.size()) + " unknowns";
}

bool RealArithmetic::is_number(const Symbol& cell) {
  Domain* domain = cell.domain();
  return domain != nullptr &&
         domain->explorer.decide(*domain, {Question::Kind::is_number, cell.term(), empty_term});
}

Symbol RealArithmetic::sum(const Symbol& a, const Symbol& b) {
  if (!is_number(a) || !is_number(b)) throw std::logic_error("only numbers have a sum");
  Domain& domain = *common_domain(a.domain(), b.domain());
  return {domain, domain.explorer.solver().sum(a.term(), b.term())};
}

RealTotal RealArithmetic::total(const std::vector<Symbol>& cells) {
  RealTotal total;
  for (const Symbol& cell : cells) {
    total.domain = common_domain(total.domain, cell.domain());
    if (cell.term() != empty_term) total.terms.push_back(cell.term());
  }
  return total;
}

}  // namespace starmerge
