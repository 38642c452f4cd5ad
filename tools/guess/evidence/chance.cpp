#include "tools/guess/evidence/chance.hpp"

#include <cmath>

namespace starmerge {

// Chernoff's bound on the binomial's tail, so it never overstates the evidence.
double surprise_of(std::size_t hits, std::size_t count, double chance) {
  const auto n = static_cast<double>(count);
  const auto k = static_cast<double>(hits);
  chance = std::max(chance, 1e-9);
  if (k <= chance * n) return 0;
  const double misses = hits == count ? 0 : (n - k) * std::log((n - k) / (n * (1 - chance)));
  return k * std::log(k / (n * chance)) + misses;
}

bool is_beyond_chance(double surprise, std::size_t tries) {
  return surprise >=
         threshold::beyond_chance + std::log(static_cast<double>(std::max<std::size_t>(tries, 1)));
}

void StepTally::add(Code lower, Code upper) {
  if (lower.empty() || upper.empty()) return;
  ++rows_;
  squares_ += 2.0 * uppers_[upper]++ + 1;
  Lower& counts = lowers_[lower];
  ++counts.rows;
  if (++pairs_[{lower, upper}] <= counts.conforming) return;
  ++counts.conforming;
  ++conforming_;
}

std::size_t StepTally::rows_with(Code lower) const {
  const auto found = lowers_.find(lower);
  return found == lowers_.end() ? 0 : found->second.rows;
}

double StepTally::expected_among(std::size_t repeats) const {
  const auto rows = static_cast<double>(rows_);
  return rows_ == 0 ? 0 : static_cast<double>(repeats) * (1 - squares_ / (rows * rows));
}

bool StepTally::holds_beyond_chance(std::size_t tolerance) const {
  const double expected = expected_exceptions();
  return is_beyond_chance(expected) && static_cast<double>(tolerance * exceptions()) <= expected;
}

}  // namespace starmerge
